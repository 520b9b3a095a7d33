#include "man_page.hpp"

#include <gravwalk.h>

#include <sstream>

namespace cli {
namespace {

std::string roff(const std::string& text) {
  std::string safe = "\\&";
  for (const char c : text) safe += c == '-' ? "\\-" : c == '\\' ? "\\e" : std::string(1, c);
  return safe + "\n";
}

std::string paragraphs(const std::string& text) {
  std::string page;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);)
    page += line.empty() ? ".PP\n" : line[0] == ' ' ? ".nf\n" + roff(line) + ".fi\n" : roff(line);
  return page;
}

}  // namespace

std::string man_page(const CLI::App& app) {
  std::string page = std::string(".TH GRAVWALK 1 \"\" \"gravwalk ") + gravwalk_version() + "\"\n";
  page += ".SH NAME\ngravwalk \\- " + app.get_description() +
          "\n.SH SYNOPSIS\n.B gravwalk\n.I command\n.RI [ options ]\n";
  for (const CLI::App* command : app.get_subcommands({})) {
    page +=
        ".SH \"gravwalk " + command->get_name() + "\"\n" + paragraphs(command->get_description());
    for (const std::string& group : command->get_groups()) {
      const auto in_group = [&](const CLI::Option* option) {
        return option->get_group() == group && option != command->get_help_ptr();
      };
      const std::vector<const CLI::Option*> options = command->get_options(in_group);
      if (!options.empty()) page += ".SS \"" + group + "\"\n";
      for (const CLI::Option* option : options) {
        page += ".TP\n.B " +
                roff(option->get_name() + " " +
                     (option->get_type_size() > 0 ? option->get_type_name() : "")) +
                roff(option->get_description());
      }
    }
    if (!command->get_footer().empty()) page += ".SS Notes\n" + paragraphs(command->get_footer());
  }
  return page +
         ".SH \"SEE ALSO\"\nThe manual is in share/doc/gravwalk, under the installation's "
         "prefix.\n";
}

}  // namespace cli
