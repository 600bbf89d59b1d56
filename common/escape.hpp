#pragma once

#include <string>
#include <string_view>

/// Users' text, such as a file's name, made to stay text in each format.
namespace dominomax {

std::string escape_xml(std::string_view text);
std::string escape_markdown(std::string_view text);
/// Letters beyond those that pdflatex knows are written as their code, like [U+4E2D].
std::string escape_latex(std::string_view text);
/// One field. A spreadsheet will not take it for a formula.
std::string escape_csv(std::string_view text);
/// One word for a POSIX shell. Any bytes survive.
std::string escape_shell(std::string_view text);
/// A file name for sbatch --output.
std::string escape_slurm_pattern(std::string_view text);

}  // namespace dominomax
