#pragma once

#include <span>
#include <string>
#include <vector>

#include "common/result.hpp"

namespace dominomax {

/// One result beside the paper's, as plain text. A field that does not apply is empty.
struct ReportRow {
  std::string board;  ///< Users' text.
  std::string n;
  std::string lower;
  std::string upper;
  std::string status;
  std::string paper_lower;
  std::string paper_upper;
  std::string versus_paper;  ///< "beaten by 2", "not reached", "met" or "undecided".
  std::string conjecture;
  std::string voids;
  std::string overlap;           ///< The mean overlap index.
  std::string occupancy;         ///< The mean occupancy index.
  std::string global_occupancy;  ///< The paper's |D_n|, which counts a border, for each domino.
  std::string core_hours;

  explicit ReportRow(const Result& result);

  /// The cells under report_headings, for formats that people read.
  [[nodiscard]] std::vector<std::string> cells() const;
};

/// `psi` and `psi_bar` are those symbols in the format at hand.
std::vector<std::string> report_headings(const std::string& psi, const std::string& psi_bar);

std::string markdown_report(std::span<const Result> results);
std::string csv_report(std::span<const Result> results);
/// A booktabs table.
std::string latex_report(std::span<const Result> results);
/// An OEIS b-file: the unbroken run of proven terms, from the least size of the first shape.
std::string bfile_report(std::span<const Result> results);
/// One page that needs no other file.
std::string html_report(std::span<const Result> results);

}  // namespace dominomax
