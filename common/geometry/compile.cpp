#include "common/geometry/compile.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "common/geometry/legality.hpp"
#include "common/invariant.hpp"

namespace dominomax {
namespace {

int index_of(Form form, const std::vector<Form>& forms) {
  const auto found = std::ranges::find(forms, form);
  return found == forms.end() ? -1 : static_cast<int>(found - forms.begin());
}

/// With the sheet, and no placements. It has room for each form, even one that is not in use.
Instance sheet_for(const Packing& placements, const std::vector<Form>& forms) {
  const Place end = placements.empty() ? Place{} : box_of(placements)[1];
  Instance instance;
  instance.pitch = forms.front().site_scale();
  instance.width = instance.pitch * std::max(end.col, Form::kMostSide) + 1;
  instance.sites = instance.width * (instance.pitch * end.row + 1);
  return instance;
}

Instance::Motion motion_on(const Instance& sheet, const Symmetry& motion,
                           const std::vector<Form>& forms) {
  const Symmetry on_sites = motion.on_sites(forms.front().touch());
  const auto image_of = [&](Place site) { return sheet.site(on_sites(site)); };
  Instance::Motion image{
      image_of({}), image_of({1, 0}) - image_of({}), image_of({0, 1}) - image_of({}), {}};
  for (const Form form : forms)
    image.forms.push_back(index_of(motion(Placement{0, 0, form}).form, forms));
  return image;
}

// It is the share that the part has of the placements that its sites could have. For the domino,
// that is were there no edges. A larger piece loses more to any edge, so it is measured against a
// square.
double filling_of(const Packing& part) {
  const std::vector<Form> forms = forms_of(part);
  const auto placements = static_cast<double>(part.size());
  // The area bound rounds down, so half a placement is added.
  if (forms.front().is_brick())
    return placements / (2 * forms.front().site_count() * (area_bound(part) + 0.5));
  const Place end = box_of(part)[1];
  Board cells(end.row, end.col);
  for (const Placement& each : part) each.for_each_cell([&](Place cell) { cells.add(cell); });
  const double side = std::sqrt(cells.cell_count());
  double in_square = 0;
  for (const Form form : forms)
    in_square += std::max(1.0, side + 1 - form.height()) * std::max(1.0, side + 1 - form.width());
  return placements / in_square;
}

}  // namespace

Instance compile(const Packing& placements) {
  const std::vector<Form> forms = forms_of(placements);
  Instance instance = sheet_for(placements, forms);
  instance.slides = forms.front().is_brick();
  for (const Form form : forms) {
    Instance::Stencil& stencil = instance.forms.emplace_back();
    form.for_each_site([&](Place site) { stencil.offsets.push_back(instance.site(site)); });
    stencil.turned = index_of(form.moved(false, true, true), forms);
  }
  instance.placements.reserve(placements.size());
  for (const auto& [row, col, form] : placements)
    instance.placements.push_back(
        {instance.pitch * instance.site({row, col}), index_of(form, forms)});
  if (!placements.empty()) instance.filling = filling_of(placements);
  for (const Symmetry& motion : symmetries_of(placements))
    instance.motions.push_back(motion_on(instance, motion, forms));
  return instance;
}

Instance::Motion compile(const Symmetry& motion, const Packing& placements) {
  const std::vector<Form> forms = forms_of(placements);
  return motion_on(sheet_for(placements, forms), motion, forms);
}

Selection selection_of(const Packing& some, const Packing& placements) {
  Selection selection;
  for (const Placement& each : some) {
    const auto found = std::ranges::lower_bound(placements, each);
    invariant(found != placements.end() && *found == each, "a placement lies in its part");
    selection.push_back(static_cast<int>(found - placements.begin()));
  }
  return selection;
}

Packing packing_of(const Selection& selection, const Packing& placements) {
  Packing packing;
  for (const int number : selection) packing.push_back(placements[number]);
  return packing;
}

}  // namespace dominomax
