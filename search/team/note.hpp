#pragma once

#include <cstring>
#include <span>
#include <type_traits>
#include <vector>

#include "search/bitboard.hpp"
#include "search/buffer.hpp"

/// Numbers and lists, packed into the words that the members of a team tell each other.
namespace dominomax {

constexpr std::size_t words_for_bytes(std::size_t bytes) {
  return (bytes + sizeof(Word) - 1) / sizeof(Word);
}

inline void put_number(Buffer<Word>& note, Word number) { append(note, {&number, 1}); }

template <class List>
void put_list(Buffer<Word>& note, const List& list) {
  const auto bytes = std::as_bytes(std::span(list));
  put_number(note, list.size());
  if (bytes.empty()) return;
  const std::size_t first = note.size();
  note.resize(first + words_for_bytes(bytes.size()));
  note.back() = 0;
  std::memcpy(&note[first], bytes.data(), bytes.size());
}

/// Takes them in the order in which they were put.
class NoteReader {
 public:
  explicit NoteReader(std::span<const Word> note) : rest_(note) {}

  [[nodiscard]] bool has_more() const { return !rest_.empty(); }
  Word number() { return take(1).front(); }

  template <class T>
  std::vector<T> list() {
    std::vector<T> items(number());
    const std::size_t bytes = items.size() * sizeof(T);
    static_assert(std::is_trivially_copyable_v<T>);
    if (bytes > 0)
      std::memcpy(static_cast<void*>(items.data()), take(words_for_bytes(bytes)).data(), bytes);
    return items;
  }
  /// A list of words, where it lies.
  std::span<const Word> words() { return take(number()); }
  template <class T>
  void skip() {
    take(words_for_bytes(number() * sizeof(T)));
  }

 private:
  std::span<const Word> take(std::size_t words) {
    const std::span<const Word> taken = rest_.first(words);
    rest_ = rest_.subspan(words);
    return taken;
  }

  std::span<const Word> rest_;
};

}  // namespace dominomax
