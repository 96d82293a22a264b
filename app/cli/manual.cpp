#include "app/cli/commands.h"

#include <iostream>

namespace midashi::cli {
namespace {

std::string asRoff(const std::string& text)
{
    std::string escaped = "\\&";
    for (const char letter : text)
        escaped += letter == '-' ? "\\-" : letter == '\\' ? "\\e" : std::string(1, letter);
    return escaped;
}

// NOLINTNEXTLINE(misc-no-recursion): subcommands nest two deep.
void describeCommands(const CLI::App& parent, const std::string& words)
{
    for (const CLI::App* command : parent.get_subcommands({})) {
        const std::string name = words + command->get_name();
        std::cout << ".SS " << name << '\n' << asRoff(command->get_description()) << ".\n";
        for (const CLI::Option* option : command->get_options()) {
            if (option == command->get_help_ptr())
                continue;
            std::string value = option->get_expected_min() > 0 ? option->get_type_name() : "";
            // CLI11 appends a validator's description to the type name; only a list of choices is worth showing.
            const std::size_t choices = value.find('{');
            value = choices != std::string::npos ? value.substr(choices) : value.substr(0, value.find(':'));
            std::cout << ".TP\n\\fB" << asRoff(option->get_positional() ? "" : option->get_name(false, true))
                      << "\\fR \\fI" << asRoff(value) << "\\fR\n"
                      << asRoff(option->get_description()) << ".\n";
        }
        describeCommands(*command, name + ' ');
    }
}

} // namespace

void addManual(CLI::App& app)
{
    const auto print = [&app] {
        std::cout << ".TH MIDASHI-CLI 1 \"\" \"Midashi " MIDASHI_VERSION "\"\n.SH NAME\nmidashi\\-cli \\- "
                  << asRoff(app.get_description())
                  << "\n.SH SYNOPSIS\n.B midashi\\-cli\n.I COMMAND\n[OPTION]... [FILE]...\n.SH COMMANDS\n";
        describeCommands(app, "");
        std::cout
            << ".SH EXIT STATUS\n0 on success; 1 if a file failed, in which case the others are still done; 2 on "
               "misuse.\n"
               ".SH ENVIRONMENT\n.TP\n.B MIDASHI_RESOURCES\nAnother folder for the built-in dictionary and models.\n"
               ".SH SEE ALSO\n.BR midashi (1)\n";
        throw CLI::Success();
    };
    app.add_flag_callback("--manual", print, "Print the manual page, in roff");
}

} // namespace midashi::cli
