// What the parsers of the commands share.
#pragma once

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>
#include <map>

#include "options.hpp"

namespace cli {

[[noreturn]] inline void misuse(const std::string& message) {
  throw Failure(GRAVWALK_ERROR_ARGUMENT, message);
}

// Strictly decimal, and with no wrapping or clamping of what does not fit.
template <class T>
std::optional<T> parse(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  T value{};
  const auto [end, code] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (code == std::errc{} && end == text.data() + text.size()) return value;
  if constexpr (std::is_integral_v<T>) {  // "1e6"
    const std::optional<double> number = parse<double>(text);
    if (number && std::abs(*number) < std::ldexp(1, std::min(53, std::numeric_limits<T>::digits)) &&
        *number == std::floor(*number)) {
      return static_cast<T>(*number);
    }
  }
  return std::nullopt;
}

class OptionParser {
 protected:
  // `file_option` names the files that the command sums: models or DEMs.
  OptionParser(CLI::App& app, Options& options, std::string file_option)
      : app_(app), options_(options), file_option_(std::move(file_option)) {}

  template <class T, class Target>
  CLI::Option* number(const std::string& name, Target& target, const char* type, const char* help,
                      bool positive = true) {
    const auto read = [&target, name, positive](const std::string& text) {
      const std::optional<T> value = parse<T>(text);
      if (!value || (positive && !(*value > 0))) {
        misuse(name + ": \"" + text + "\" is not a " + (positive ? "positive " : "") +
               (std::is_integral_v<T> ? "whole number in range" : "number"));
      }
      target = *value;
    };
    return app_.add_option_function<std::string>(name, read, help)->type_name(type)->group(group_);
  }

  // The names are in the order of the enumeration's values.
  template <class Enum>
  void choice(const std::string& name, Enum& target, const std::vector<std::string>& names,
              const char* help) {
    const auto read = [&target, names](const std::string& text) {
      target = static_cast<Enum>(std::find(names.begin(), names.end(), text) - names.begin());
    };
    app_.add_option_function<std::string>(name, read, help)
        ->check(CLI::IsMember(names).description(""))
        ->type_name(CLI::detail::join(names, "|"))
        ->group(group_);
  }

  template <class Target>
  CLI::Option* text(const std::string& name, Target& target, const char* type, const char* help) {
    return app_.add_option(name, target, help)->type_name(type)->group(group_);
  }

  // An option that belongs to the file before it.
  void follower(const std::string& name, std::optional<std::string> FileOption::*member,
                const char* type, const char* help);
  void add_inputs(const char* help_on_files);
  void add_file_followers(const char* help_on_arrays);
  void add_table_options();
  void add_outputs(const char* help_on_crs);
  // Gives the followers to their files, and settles the output's format.
  void finish_files();

  CLI::App& app_;
  Options& options_;
  std::string group_;

 private:
  struct Follower {
    std::optional<std::string> FileOption::*member;
    std::vector<std::string> values{};
    size_t used = 0;
  };
  void pair_with_files();
  void choose_output_format();

  std::string file_option_, format_;
  std::vector<std::string> files_;
  std::map<std::string, Follower> followers_;
};

}  // namespace cli
