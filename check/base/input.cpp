#include "check/base/input.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>

namespace check {
namespace {

/// The characters of a file. Past ASCII, a wide encoding gives `?`: only names have such letters.
class Characters {
 public:
  explicit Characters(std::streambuf& file) : file_(&file) {
    std::string start(4, ' ');
    file.sgetn(start.data(), 4);
    file.pubseekpos(0);
    const auto zeros = std::ranges::count(start, '\0');
    width_ = zeros == 0                                                             ? 1
             : (start[0] == 0 && start[1] == 0) || (start[2] == 0 && start[3] == 0) ? 4
                                                                                    : 2;
    low_byte_ = start[0] == 0 || start[0] == '\xFE' ? width_ - 1 : 0;
  }

  int next() {
    if (width_ == 1) return file_->sbumpc();
    int low = 0;
    int high = 0;
    for (int i = 0; i < width_; ++i) (i == low_byte_ ? low : high) |= file_->sbumpc();
    if (low == EOF) return EOF;
    if (low == 0xFF && high == 0xFE) return next();
    return high == 0 && low < 0x80 ? low : '?';
  }

 private:
  std::streambuf* file_;
  int width_;
  int low_byte_;
};

std::ifstream opened(const std::filesystem::path& path) {
  require(std::filesystem::exists(path), "the file is missing");
  std::ifstream file;
  if (std::filesystem::is_regular_file(path)) file.open(path, std::ios::binary);
  within_limit(file.is_open(), "the file cannot be read");
  return file;
}

}  // namespace

std::string read_text(const std::filesystem::path& path, std::size_t limit) {
  const std::ifstream file = opened(path);
  Characters characters(*file.rdbuf());
  std::string text;
  for (int c = characters.next(); c != EOF && text.size() < limit; c = characters.next())
    text += static_cast<char>(c);
  return text;
}

std::string variable(const char* name) {
  const char* text = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables.
  return text == nullptr ? "" : text;
}

// Taking a deep or a huge tree apart needs memory too, so the text is looked over first.
Json read_json(const std::filesystem::path& path, std::size_t memory,
               const std::function<bool(const Json&)>& take) {
  constexpr std::size_t kBytesPerValue = 24;
  constexpr std::size_t kBytesPerField = 96;
  constexpr int kEntryDepth = 3;
  const std::ifstream file = opened(path);
  within_limit(take || std::filesystem::file_size(path) <= memory,
               "the file is over the limit of the memory");

  Characters characters(*file.rdbuf());
  std::string text;
  std::size_t bytes = 0;
  int depth = 0;
  bool quoted = false;
  std::pair<std::size_t, std::size_t> before_entry;  // The length of the text, and `bytes`.
  for (int c = characters.next(); c != EOF; c = characters.next()) {
    text += static_cast<char>(c);
    require(c != 0, "the file is no text");
    if (quoted && c == '\\') text += static_cast<char>(characters.next());
    if (c == '"') quoted = !quoted;
    within_limit(bytes + text.size() <= memory, "the file has too many values for the memory");
    if (quoted) continue;
    require(depth > 0 || c != '[', "the file is no JSON object");
    if (c == ']' || c == '}') --depth;
    if (c == '[' || c == '{') require(++depth <= 8, "the file nests its values too deeply");
    bytes += c == ',' ? kBytesPerValue : c == ':' || c == '[' ? kBytesPerField : 0;
    if ((c == '{' || c == '[') && depth == kEntryDepth) before_entry = {text.size() - 1, bytes};
    if (take && c == '}' && depth == kEntryDepth - 1 &&
        take(Json::parse(std::string_view(text).substr(before_entry.first)))) {
      text.replace(before_entry.first, std::string::npos, " 0 ");
      bytes = before_entry.second;
    }
  }
  Json json = Json::parse(text);
  require(json.is_object(), "the file is no JSON object");
  return json;
}

}  // namespace check
