// Writes the man page at build time, from the same table as the parser.
#include <fmt/format.h>

#include "common/version.hpp"
#include "jobs/command.hpp"
#include "jobs/output.hpp"

namespace {

std::string roff(const std::string& text) {
  std::string out = "\\&";
  for (const char character : text) out += character == '-' ? "\\-" : std::string(1, character);
  return out;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace dominomax;
  std::string page = fmt::format(R"(.TH DOMINOMAX 1 "" "dominomax {}"
.SH NAME
dominomax \- exact packings, covers and jams on grids
.SH SYNOPSIS
.B dominomax
.I command
.RI [ arguments ]
.SH DESCRIPTION
Settles the maximum by exact search, on one machine or under MPI, and leaves proofs that
.BR dominomax\-check (1)
verifies. A board file has one line for each row: a full stop is a free cell, # is a cell under a
domino, and a space lies outside the board.
.SH COMMANDS
)",
                                 kVersion);
  for (const Command& command : all_commands()) {
    page += fmt::format(".SS {}\n{}. Example:\n.IP\n.nf\n{}\n.fi\n", command.name,
                        roff(command.summary), roff(command.example));
    for (const Option& option : command.options) {
      page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(option.name), roff(option.value),
                          roff(option.help));
    }
  }
  page += R"(.SH EXIT STATUS
0: done. 75: stopped by a time limit, a signal or a silent rank, with the work saved.
3: formula has found no proof.
2: bad arguments or input. 1: any other failure, or a check that does not hold.
.SH ENVIRONMENT
.B NO_COLOR
switches colours off.
.SH SEE ALSO
.BR dominomax\-check (1),
.BR mpirun (1),
.BR sbatch (1)
)";
  print_to(argc > 1 ? argv[1] : "-", page);
}
