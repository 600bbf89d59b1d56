#include <csignal>
#include <exception>

#include "common/error.hpp"
#include "jobs/cli.hpp"
#include "jobs/output.hpp"
#include "partition/ranks/launch.hpp"

int main(int argc, char** argv) {
  using namespace dominomax;
  // A file-size limit should make a write fail, which we report, and not kill the process.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return dispatch(all_commands(), {argv + 1, argv + argc});
  } catch (const InputError& error) {
    // Every rank sees the same arguments, and one complaint is enough.
    if (is_first_process()) print_error(error.what());
    return kExitBadInput;
  } catch (const std::exception& error) {
    print_error(error.what());
    return kExitFailure;
  }
}
