#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "core/io/export/incomplete_export.h"
#include "core/support/warning.h"

#include <QLoggingCategory>

#include <dlfcn.h>

#include <iostream>

void midashi::cli::complain(const std::exception& error)
{
    std::cerr << "midashi-cli: " << error.what() << '\n';
}

void midashi::cli::tell(const Warning& warning)
{
    std::cerr << "midashi-cli: " + warning.message() + '\n';
}

namespace {

/// Where OpenBLAS is installed, OpenCV loads it, and its threads then spin for a tenth of a second each.
void stopIdleBlasThreads()
{
    if (void* stop = dlsym(RTLD_DEFAULT, "blas_thread_shutdown_"))
        reinterpret_cast<int (*)()>(stop)();
}

int run(int argc, char** argv)
{
    using namespace midashi::cli;
    stopIdleBlasThreads();
    prepareHeap();
    // Qt's decoder messages name no file; the errors that matter are reported with their file name.
    QLoggingCategory::setFilterRules(QStringLiteral("*=false"));

    CLI::App app("Reads decorated headlines, handwritten numerals, ornamental letters and ruled forms.", "midashi-cli");
    app.set_version_flag("--version", "Midashi " MIDASHI_VERSION);
    app.require_subcommand(1);
    addManual(app);
    addRead(app);
    addExport(app);
    addImport(app);
    addMerge(app);
    addFind(app);
    addEval(app);
    addTrain(app);
    addStructure(app);
    addFigure(app);
    addForm(app);
    CLI::App& dict = *app.add_subcommand("dict", "Make and manage dictionaries")->require_subcommand(1);
    addDictMaking(dict);
    addDictKeeping(dict);
    try {
        app.parse(argc, argv);
    } catch (const CLI::RuntimeError& error) {
        return error.get_exit_code();
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? Success : Misuse;
    }
    if (!std::cout.flush())
        throw std::runtime_error("standard output cannot be written");
    return Success;
}

} // namespace

int main(int argc, char** argv)
{
    try {
        return run(argc, argv);
    } catch (const midashi::IncompleteExport& incomplete) {
        for (const midashi::FileError& error : incomplete.leftOut())
            std::cerr << "midashi-cli: left out: " << error.what() << '\n';
        return midashi::cli::SomeFileFailed;
    } catch (const std::exception& error) {
        midashi::cli::complain(error);
        midashi::cli::passInterruptOn();
        return midashi::cli::SomeFileFailed;
    }
}
