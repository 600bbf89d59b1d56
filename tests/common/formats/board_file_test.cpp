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

TEST(BoardFile, ReadsMatricesSpreadsheetsAndImages) {
  using namespace std::string_literals;
  for (const std::string& text :
       {"0 1 0\n1 1 1\n1 1 0\n"s, "010\n111\n110"s, "0,1,0\n1,1,1\n1,1,0\n"s,
        "0\t1\t0\n1\t1\t1\n1\t1\t0\n"s, "0;1;0\n1;1;1\n1;1;0\n"s, ",x,\nx,x,x\nx,x,\n"s,
        ";x;\nx;x;x\nx;x;\n"s, "\tX\t\nX\tX\tX\nX\tX\t\n"s, ",1\n1,1,1\n1,1\n"s,
        "\"0\",\"1\",\"0\"\n\"1\",\"1\",\"1\"\n\"1\",\"1\",\"0\"\n"s,
        "FALSE,TRUE,FALSE\nTRUE,TRUE,TRUE\nTRUE,TRUE,FALSE\n"s,
        "0.0e+00 1.0e+00 0.0e+00\n1.0e+00 1.0e+00 1.0e+00\n1.0e+00 1.0e+00 0.0e+00\n"s,
        "0,0;1,0;0,0\n1,0;1,0;1,0\n1,0;1,0;0,0\n"s, "0, 1, 0\n\n1, 1, 1\n\n1, 1, 0\n"s,
        "  0  1  0\n  1  1  1 \n  1  1  0\n\n"s, "[[0, 1, 0],\n [1, 1, 1],\n [1, 1, 0]]\n"s,
        "P1\n# made by hand\n3 3\n0 1 0\n1 1 1\n1 1 0\n"s, "P1 3 3 010111110"s}) {
    for (const std::string title : {"", "My board, 3 by 3\n", "Plan\n\n", "caf\xC3\xA9 no. 2\n"}) {
      std::string windows;
      for (const char c : title + text) windows += c == '\n' ? "\r\n" : std::string(1, c);
      for (const std::string& saved :
           {title + text, "\xEF\xBB\xBF" + windows,
            title.starts_with('c') ? windows : "\xFF\xFE" + utf16(windows, false)}) {
        const BoardFile file = parse_board(saved, "b");
        EXPECT_EQ(board_text(file.board), " .\n...\n..\n") << title << text;
        EXPECT_THAT(file.reading().value_or(""), testing::HasSubstr("3x3, with 6 cells"))
            << title << text;
      }
    }
  }
  for (const char* text : {"P4\n3 3\n\x40\xE0\xC0", "sep=;\n;1;\n1;1;1\n1;1;\n",
                           "A,B,C\n0,1,0\n1,1,1\n1,1,0\n", "Room,,\n,x,\nx,x,x\nx,x,\n",
                           ",0,1,2\n0,0,1,0\n1,1,1,1\n2,1,1,0\n", "{{0,1,0},{1,1,1},{1,1,0}}",
                           "[0 1 0; 1 1 1; 1 1 0]", "# saved by numpy\n0 1 0\n1 1 1\n1 1 0\n"}) {
    EXPECT_EQ(board_text(parse_board(text, "b").board), " .\n...\n..\n") << text;
  }
}

TEST(BoardFile, RefusesDamagedAndHugeOnes) {
  for (const auto& damaged : std::vector<std::pair<std::string, std::string>>{
           {"0 1 0\n1 1 1\n1 1", "line 3, column 1: this row has 2 fields"},
           {"0,1,0\n1,1,1\n1,", "cut off"},
           {"010\n121\n110", "line 2, column 2"},
           {"err 1 0\n1 1 1\n1 1 0", "line 1, column 1: this table has 'err' and '1'"},
           {"0,1,0\n\n1,1,1\n1,1,0", "line 2, column 1: a blank line"},
           {"P1\n3 3\n010111", "cut off in row 3"},
           {"P1\n2 2\n010111", "more pixels"},
           {"P4\n3 3\n\x40", "cut off"},
           {"P4\n99999999999 3\n", "limit of 250x250"},
           {"P2\n1 1\n9\n3\n", "shades"},
           {std::string(251, '1'), "limit of 250x250"},
           {"PK\3\4", "save the sheet as CSV"},
           {"Dear colleague,\nhere is the board, as promised yesterday.", "unknown character"}}) {
    EXPECT_THAT([&] { parse_board(damaged.first, "b"); }, refuses(damaged.second));
  }
}

TEST(BoardFile, KeepsADoubtfulReadingButNamesTheFix) {
  const auto expect = [](const std::string& text, int cells, const std::string& doubt,
                         const std::u32string& marks, const std::string& meant) {
    const BoardFile file = parse_board(text, "b");
    EXPECT_EQ(file.board.cell_count(), cells);
    EXPECT_THAT(file.doubts(), testing::ElementsAre(testing::HasSubstr(doubt)));
    EXPECT_EQ(board_text(parse_board(text, "b", {.cells = marks}).board), meant);
  };
  expect(". . .\n. . .\n", 6, "every other column is empty", U".", "...\n...\n");
  expect("  . .\n. . .\n", 5, "every other column is empty", U".", " ..\n...\n");
  expect("####\n#..#\n####\n", 12, "no packing", U".", "\n ..\n\n");
  expect(".#.\n###\n.#.\n", 9, "--cells '#'", U"#", " .\n...\n .\n");
  expect("0 0\n0 0\n", 0, "has no cells", U"0", "..\n..\n");
  EXPECT_THAT(parse_board(kClean, "b").doubts(), testing::IsEmpty());
  EXPECT_EQ(board_text(parse_board("Example\nxxo\n█x█\n", "b", {.cells = U"x█"}).board),
            "..\n...\n");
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
      const auto points = a.sites();
      const bool meet = std::ranges::find_first_of(points, b.sites()) != points.end();
      ASSERT_EQ(faults_of(board, {a, b}, 1).size(), meet ? 1U : 0U);
    }
  }
  EXPECT_THROW(verify(board, {{4, 0, Form::kUpright}}), std::logic_error);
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
