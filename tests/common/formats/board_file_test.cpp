#include "common/formats/board_file.hpp"

#include "common/escape.hpp"
#include "tests/support/expect.hpp"
#include "tests/support/oracle.hpp"

namespace dominomax::test {
namespace {

constexpr std::string_view kClean = " ##\n....\n #.\n #\n";

std::string utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  for (const char character : text)
    bytes += big_endian ? std::string{'\0', character} : std::string{character, '\0'};
  return bytes;
}

TEST(BoardFile, ReadsFilesAsPeopleSaveThem) {
  for (const std::string& text : std::vector<std::string>{
           std::string(kClean), " ##\r\n....\r\n #.\r\n #\r\n", " ##\r....\r #.\r #",
           "\xEF\xBB\xBF ##\n....\n #.\n #", "\n  \n ##  \n....\t\n #.\xC2\xA0\n #\n\n\n",
           "\xC2\xA0##\n....\n #.\n #\n", "; caf\xE9\n ##\n; note\n....\n #.\n #\n",
           "\xFF\xFE" + utf16(kClean, false), "\xFE\xFF" + utf16(kClean, true),
           utf16(kClean, false), utf16(kClean, true)}) {
    const BoardFile file = parse_board(text, "b");
    EXPECT_EQ(board_text(file.board, file.legal_packing()), kClean) << text;
  }
}

TEST(BoardFile, KeepsABlankRowInside) { EXPECT_EQ(parse_board("..\n\n..\n", "b").board.rows(), 3); }

TEST(BoardFile, NamesTheLineAndColumnOfWhatIsAmbiguous) {
  EXPECT_THAT([] { parse_board("; c\n..\n.\t.\n", "b"); }, refuses("b: line 3, column 2: a tab"));
  EXPECT_THAT([] { parse_board("\n..x", "b"); },
              refuses("line 2, column 3: unknown character 'x'"));
  EXPECT_THAT([] { parse_board(".\xE2\x80\xA6", "b"); },
              refuses("column 2: unknown character U+2026"));
  EXPECT_THAT([] { parse_board("\xA0..", "b"); }, refuses("not UTF-8"));
  EXPECT_THAT([] { parse_board(std::string(251, '.'), "b"); }, refuses("limit of 250x250"));
  EXPECT_THAT([] { parse_board("." + std::string(250, '\n') + ".", "b"); }, refuses("line 251"));
}

TEST(BoardFile, NamesDominoesThatTouchAndCellsLeftOver) {
  EXPECT_THAT([] { (void)parse_board("##..\n..##", "b").legal_packing(); },
              refuses("line 2, column 3: domino [1,2,H] touches domino [0,0,H]"));
  EXPECT_THAT([] { (void)parse_board("..#", "b").legal_packing(); }, refuses("line 1, column 3"));
}

TEST(BoardFile, TheSampleBeatsThePaper) {
  const BoardFile file = read_board(data_file("diamond-23-with-46.txt"));
  EXPECT_TRUE(file.board == Board::diamond(23));
  EXPECT_EQ(file.legal_packing().size(), 46U);
}

TEST(Legality, RejectsExactlyThePairsWhoseBricksMeet) {
  const Board board = Board::rectangle(5, 5);
  for (const Domino& a : board.dominoes()) {
    for (const Domino& b : board.dominoes()) {
      const auto points = a.brick();
      const bool meet = std::ranges::find_first_of(points, b.brick()) != points.end();
      ASSERT_EQ(faults_of(board, {a, b}, 1).size(), meet ? 1U : 0U);
    }
  }
  EXPECT_THROW(verify(board, {{4, 0, Direction::kUpright}}), std::logic_error);
}

TEST(Escape, UsersTextStaysText) {
  EXPECT_EQ(escape_xml("<a&\"\n"), "&#60;a&#38;&#34;\xEF\xBF\xBD");
  EXPECT_EQ(escape_markdown("a|*<"), "a\\|\\*&#60;");
  EXPECT_EQ(escape_latex("\\a_%é中"), "\\textbackslash{}a\\_\\%é{[U+4E2D]}");
  EXPECT_EQ(escape_csv("=1,\"2"), "\"'=1,\"\"2\"");
  EXPECT_EQ(escape_shell("it's $x"), "'it'\\''s $x'");
  EXPECT_EQ(escape_slurm_pattern("/%j"), "/%%j");
  EXPECT_EQ(escape_slurm_pattern("/\\%j"), "/\\\\%j");
}

}  // namespace
}  // namespace dominomax::test
