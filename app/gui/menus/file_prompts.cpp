#include "app/gui/menus/file_prompts.h"

#include "core/io/qt_bridge.h"
#include "core/io/scan_file.h"

#include <QFileDialog>
#include <QSettings>

namespace midashi::gui {
namespace {

namespace fs = std::filesystem;

constexpr auto FolderKey = "folder";

std::vector<fs::path> ask(QWidget* parent, const QString& title, const QString& filter,
                          const std::function<void(QFileDialog&)>& prepare)
{
    QFileDialog dialog(parent, title, QSettings().value(FolderKey, QDir::homePath()).toString(), filter);
    prepare(dialog);
    std::vector<fs::path> paths;
    if (dialog.exec() != QDialog::Accepted)
        return paths;
    std::ranges::transform(dialog.selectedFiles(), std::back_inserter(paths), toPath);
    QSettings().setValue(FolderKey, pathToQString(paths.front().parent_path()));
    return paths;
}

fs::path firstOf(const std::vector<fs::path>& paths)
{
    return paths.empty() ? fs::path() : paths.front();
}

} // namespace

std::vector<fs::path> askForFiles(QWidget* parent, const QString& title, const QString& filter)
{
    return ask(parent, title, filter, [](QFileDialog& dialog) { dialog.setFileMode(QFileDialog::ExistingFiles); });
}

fs::path askForFile(QWidget* parent, const QString& title, const QString& filter)
{
    return firstOf(
        ask(parent, title, filter, [](QFileDialog& dialog) { dialog.setFileMode(QFileDialog::ExistingFile); }));
}

fs::path askForFolder(QWidget* parent, const QString& title)
{
    return firstOf(ask(parent, title, {}, [](QFileDialog& dialog) { dialog.setFileMode(QFileDialog::Directory); }));
}

fs::path askWhereToSave(QWidget* parent, const QString& title, const fs::path& suggestion)
{
    const QString extension = pathToQString(suggestion.extension());
    return firstOf(ask(parent, title, u'*' + extension, [&](QFileDialog& dialog) {
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        dialog.setDefaultSuffix(extension);
        dialog.selectFile(pathToQString(suggestion));
    }));
}

QString scanPatterns()
{
    QStringList patterns;
    for (const std::string& extension : scanExtensions())
        patterns << u'*' + toQString(extension) << u'*' + toQString(extension).toUpper();
    return patterns.join(u' ');
}

} // namespace midashi::gui
