#include "common/formats/board_file.hpp"

#include <regex>

#include "common/escape.hpp"
#include "common/formats/drawing.hpp"
#include "common/text.hpp"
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

Drawing drawing_in(std::string_view bytes) {
  return Drawing::of(lines_of(decode_text(bytes)), "b", kMaxSide).value();
}

TEST(BoardFile, ReadsFilesAsPeopleSaveThem) {
  for (const std::string& text : std::vector<std::string>{
           std::string(kClean), " ##\r\n....\r\n #.\r\n #\r\n", " ##\r....\r #.\r #",
           "\xEF\xBB\xBF ##\n....\n #.\n #", "\n  \n ##  \n....\t\n #.\xC2\xA0\n #\n\n\n",
           "\xC2\xA0##\n....\n #.\n #\n", "; caf\xE9\n ##\n; note\n....\n #.\n #\n",
           "\xFF\xFE" + utf16(kClean, false), "\xFE\xFF" + utf16(kClean, true),
           utf16(kClean, false), utf16(kClean, true)}) {
    const Drawing drawing = drawing_in(text);
    EXPECT_EQ(board_text(drawing.board(), drawing.legal_packing({})), kClean) << text;
    EXPECT_EQ(parse_board(text, "b", {.cells = U".#"}).board, drawing.board()) << text;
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
           {"err 1 0\n1 1 1\n1 1 0", "line 1, column 1: it has 'err', '1' and '0'"},
           {"0,1,0\n\n1,1,1\n1,1,0", "line 2, column 1: a blank line"},
           {"P1\n3 3\n010111", "cut off in row 3"},
           {"P1\n2 2\n010111", "more pixels"},
           {"P4\n3 3\n\x40", "cut off"},
           {"P4\n99999999999 3\n", "limit of 250x250"},
           {"P2\n1 1\n9\n3\n", "shades"},
           {std::string(251, '1'), "limit of 250x250"},
           {"PK\3\4", "save the sheet as CSV"},
           {"Dear colleague,\nhere is the board, as promised yesterday.", "does not show"}}) {
    EXPECT_THAT([&] { parse_board(damaged.first, "b"); }, refuses(damaged.second));
  }
}

/// The text is refused, and each reading that the refusal offers gives the cells that it promises.
void expect_advice(const std::string& text, const std::string& flags, const std::string& meant) {
  SCOPED_TRACE(text);
  std::string refusal;
  try {
    parse_board(text, "b", {.reader = Reader::kLibrary});
  } catch (const InputError& error) {
    refusal = error.what();
  }
  EXPECT_THAT(refusal, testing::HasSubstr(flags + " ("));
  const std::regex way(R"re((cells="([^"]*)")?(, )?(gaps="([^"]*)")? \((\d+) cells? in)re");
  for (std::sregex_iterator each(refusal.begin(), refusal.end(), way), end; each != end; ++each) {
    BoardReading reading;
    if ((*each)[1].matched) reading.cells = decode_text(each->str(2));
    if ((*each)[4].matched) reading.gaps = decode_text(each->str(5));
    const Board board = parse_board(text, "b", reading).board;
    EXPECT_EQ(board.cell_count(), std::stoi(each->str(6)));
    if (each->str().starts_with(flags + " (")) {
      EXPECT_EQ(board_text(board), meant);
    }
  }
}

TEST(BoardFile, RefusesWhatHasTwoMeaningsWithAdviceThatWorks) {
  expect_advice(". . .\n. . .\n", R"(cells=".")", "...\n...\n");
  expect_advice(". . .\n. . .\n", R"(cells=".", gaps=" ")", ". . .\n. . .\n");
  expect_advice("  . .\n. . .\n", R"(cells=".")", " ..\n...\n");
  expect_advice("####\n#..#\n####\n", R"(cells=".")", "\n ..\n\n");
  expect_advice("####\n#  #\n####\n", R"(gaps="#")", "\n ..\n\n");
  expect_advice(".#.\n###\n.#.\n", R"(cells="#")", " .\n...\n .\n");
  expect_advice("##..\n....\n....\n", R"(cells="#.")", "....\n....\n....\n");
  expect_advice("; 2 dominoes\n##..\n....\n", R"(cells=".")", "  ..\n....\n");
  expect_advice("wall,wall,\nwall,,\n,,\n", R"(gaps="wall")", "  .\n ..\n...\n");
  expect_advice("Wall;;\nwall;;wall\n;\n", R"(gaps="Wall")", " ..\n .\n...\n");
  expect_advice("wall,door\nfloor,floor\nwall,door\n", R"(gaps="wall")", " .\n..\n .\n");
  expect_advice("wall floor\nfloor floor\n", R"(cells="floor")", " .\n..\n");
  expect_advice("x,-,x\nx,x,-\n", R"(cells="x")", ". .\n..\n");
  expect_advice("255,0\n255,255\n", R"(cells="255")", ".\n..\n");
  expect_advice("1   1\n  1 1\n", R"(cells="1", gaps=" ")", ".   .\n  . .\n");
  expect_advice(R"([["x", "o"], ["x", "x"]])", R"(cells="x")", ".\n..\n");
  expect_advice("Old floor plan\nOf October\nO.O\nOOO\nOne more line\n", R"(cells="O")",
                ". .\n...\n");
  expect_advice("!Name: Ell\n!Of two rows\nO.\nOO\n", R"(cells="O")", ".\n..\n");
}

TEST(BoardFile, NoFlagReadsWhatIsNotThere) {
  for (const BoardReading& reading : {BoardReading{},
                                      {.cells = U"1"},
                                      {.gaps = U"0"},
                                      {.cells = U"o"},
                                      {.reader = Reader::kOfPiece}}) {
    for (const char* text :
         {"[[1 1 ... 1 1]\n [1 1 ... 1 1]]", "[[1 1]\n [1 0]\n ...\n [1 1]]",
          "array([[1, 1, ..., 1],\n [1, 0, ..., 1]], shape=(2, 999))", "1,1,…,1\n1,0,…,1\n",
          "    0  1\n0   1  1\n..  .. ..\n99  1  0\n\n[100 rows x 2 columns]\n"})
      EXPECT_THAT([&] { parse_board(text, "b", reading); }, refuses("shortened")) << text;
    EXPECT_THAT([&] { parse_board("  (0, 1)\t1\n  (1, 1)\t1\n", "b", reading); },
                refuses("sparse"));
    EXPECT_THAT([&] { parse_board("#N ell\nx = 2, y = 2\nob$2o!", "b", reading); },
                refuses("Life"));
  }
  for (const char* text : {"wall,,\nwall,,\n\nwall,,\n", "wall,,\nwall,,\n```\n",
                           "Floor plan,,\n,,\nwall,,\nwall,,\n"})
    EXPECT_THROW(parse_board(text, "b", {.gaps = U"wall"}), InputError) << text;
  EXPECT_THAT([] { parse_board("wall,\n,\n", "b", {.gaps = U"wal"}); }, refuses("none of them"));
  EXPECT_THAT([] { parse_board("xx\nx.\n", "b", {.cells = U"X"}); }, refuses("none of them"));
  EXPECT_THAT([] { parse_board("..bed..\n.......\n", "b", {.cells = U"."}); },
              refuses("may be a row"));
  EXPECT_EQ(
      parse_board("..bed..\n.......\n", "b", {.cells = U".", .gaps = U"bed"}).board.cell_count(),
      11);
}

TEST(BoardFile, ReadsOurOwnFilesAndAnyJson) {
  Problem problem = Problem::rectangle(2, 4);
  EXPECT_EQ(parse_board(packing_file(problem, {{0, 1, Form::kFlat}}), "b").board, problem.board);
  problem.model = Model::named("L3", Touch::kFreely, Turns::kNone).value();
  const Packing packing{{0, 0, problem.model.form}, {0, 2, problem.model.form}};
  EXPECT_EQ(parse_board(packing_file(problem, packing), "b").board, problem.board);
  EXPECT_EQ(drawing_in(packing_file(problem, packing)).model(), problem.model);
  for (const char* text :
       {"[\n\t[\n\t\t0,\n\t\t1\n\t],\n\t[\n\t\t1,\n\t\t1\n\t]\n]", R"([" .", ".."])",
        R"({"index": [0, 1], "data": [[null, true], [true, true]]})"})
    EXPECT_EQ(board_text(parse_board(text, "b").board), " .\n..\n") << text;
}

TEST(BoardFile, APieceHasOneMarkBesideItsDots) {
  for (const char* text :
       {"X\nXX\n", "X.\nXX\n", "#.\n##\n", ".\n..\n", "1 0\n1 1\n", "An ell\n*.\n**\n"})
    EXPECT_EQ(board_text(parse_board(text, "b", {.reader = Reader::kOfPiece}).board), ".\n..\n")
        << text;
  EXPECT_THAT([] { parse_board("Xo\nXX\n", "b", {.reader = Reader::kOfPiece}); },
              refuses("with # for each cell"));
}

TEST(BoardFile, KeepsABlankRowInside) { EXPECT_EQ(parse_board("..\n\n..\n", "b").board.rows(), 3); }

TEST(BoardFile, NamesTheLineAndColumnOfWhatIsAmbiguous) {
  EXPECT_THAT([] { parse_board("; c\n..\n.\t.\n", "b"); }, refuses("b: line 3, column 2"));
  EXPECT_THAT([] { parse_board("\n..x", "b"); }, refuses("line 2, column 3: it has '.' and 'x'"));
  EXPECT_THAT([] { parse_board(".\xE2\x80\xA6", "b"); }, refuses("column 2: it has '.' and '…'"));
  EXPECT_THAT([] { parse_board("\xA0..", "b"); }, refuses("not UTF-8"));
  EXPECT_THAT([] { parse_board(std::string(251, '.'), "b"); }, refuses("limit of 250x250"));
  EXPECT_THAT([] { parse_board("." + std::string(250, '\n') + ".", "b"); }, refuses("line 251"));
}

TEST(BoardFile, NamesDominoesThatTouchAndCellsLeftOver) {
  EXPECT_THAT([] { (void)drawing_in("##..\n..##").legal_packing({}); },
              refuses("line 2, column 3: domino [1,2,H] touches domino [0,0,H]"));
  EXPECT_THAT([] { (void)drawing_in("..#").legal_packing({}); }, refuses("line 1, column 3"));
}

TEST(BoardFile, TheSampleBeatsThePaper) {
  const std::string bytes = board_bytes(data_file("diamond-23-with-46.txt"));
  EXPECT_TRUE(parse_board(bytes, "b").board == Board::diamond(23));
  EXPECT_EQ(drawing_in(bytes).legal_packing({}).size(), 46U);
}

TEST(Legality, RejectsExactlyThePairsWhoseBricksMeet) {
  const Board board = Board::rectangle(5, 5);
  for (const Placement& a : board.dominoes()) {
    for (const Placement& b : board.dominoes()) {
      const auto points = a.sites();
      const bool meet = std::ranges::find_first_of(points, b.sites()) != points.end();
      ASSERT_EQ(faults_of(board, {a, b}, 1).size(), meet ? 1U : 0U);
    }
  }
  EXPECT_THROW(verify(board, {{4, 0, Form::kUpright}}), std::logic_error);
}

TEST(Escape, UsersTextStaysText) {
  EXPECT_EQ(escape_xml("<a&\"\n"), "&#60;a&#38;&#34;\xEF\xBF\xBD");
  EXPECT_EQ(escape_xml("\uFFFF\uFFFE"), "\uFFFD\uFFFD");
  EXPECT_EQ(escape_markdown("a|*<"), "a\\|\\*&#60;");
  EXPECT_EQ(escape_latex("\\a_%é中"), "\\textbackslash{}a\\_\\%é{[U+4E2D]}");
  EXPECT_EQ(escape_csv("=1,\"2"), "\"'=1,\"\"2\"");
  EXPECT_EQ(escape_shell("it's $x"), "'it'\\''s $x'");
  EXPECT_EQ(escape_slurm_pattern("/%j"), "/%%j");
  EXPECT_EQ(escape_slurm_pattern("/\\%j"), "/\\\\%j");
}

}  // namespace
}  // namespace dominomax::test
