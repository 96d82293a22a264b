#pragma once

// Conversions between the public API types and the internal ones.

#include "core/io/export/exporter.h"
#include "core/io/export/page_options.h"
#include "core/support/warning.h"

#include <midashi/export.h>

namespace midashi::api {

struct Page::Data {
    SharedScan scan;
    PageText text;
    std::vector<Block> blocks;
    std::vector<Article> articles;
    /// Only of an image in memory, which cannot be opened again.
    std::string preview;
};

/// The scan must have its text loaded (not shelved).
Page pageOfScan(SharedScan scan, std::string preview = {});
std::string previewOf(const cv::Mat& image);
PageOptions pageOptionsOf(const ExportOptions& options);

inline Box toBox(const cv::Rect& box)
{
    return {box.x, box.y, box.width, box.height};
}

template <class Enum>
Enum choiceNamed(const std::string& name, const char* what)
{
    const std::optional<Enum> choice = named<Enum>(name);
    if (!choice)
        throw std::invalid_argument(std::string("no such ") + what + ": " + name);
    return *choice;
}

/// Runs `work`, and rethrows its exceptions as the public error types.
template <class Work>
auto withPublicErrors(const Work& work)
{
    try {
        return work();
    } catch (const midashi::FileError& error) {
        throw FileError(error.path(), error.what());
    } catch (const midashi::Cancelled&) {
        throw Cancelled();
    }
}

ExportReport reportOf(const std::function<void(const Progress&)>& exportWith);

} // namespace midashi::api
