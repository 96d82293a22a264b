#pragma once

// File dialogs that start in the folder last used. Each returns nothing if it was cancelled.

#include <QString>

#include <filesystem>
#include <vector>

class QWidget;

namespace midashi::gui {

std::vector<std::filesystem::path> askForFiles(QWidget* parent, const QString& title, const QString& filter);
std::filesystem::path askForFile(QWidget* parent, const QString& title, const QString& filter);
std::filesystem::path askForFolder(QWidget* parent, const QString& title);
/// A name without an extension gets that of `suggestion`.
std::filesystem::path askWhereToSave(QWidget* parent, const QString& title, const std::filesystem::path& suggestion);

/// "*.png *.jpg …"
QString scanPatterns();

} // namespace midashi::gui
