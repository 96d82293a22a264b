#include "core/io/export/folder_output.h"

#include "core/io/file_fingerprint.h"
#include "core/support/files.h"

#include <sys/xattr.h>

namespace midashi {
namespace {

namespace fs = std::filesystem;

// An attribute and not a sidecar file, which would clutter the outputs and be shared by parallel runs.
constexpr const char* SourceAttribute = "user.midashi.source";

std::string attributeOf(const Fingerprint& source)
{
    return std::to_string(source.bytes).append(" ").append(std::to_string(source.checksum));
}

} // namespace

void writeScanOutput(std::span<const PageText> pages, const fs::path& output, const OutputRules& rules,
                     const Progress& progress)
{
    makeFolder(output.parent_path().empty() ? "." : output.parent_path());
    refuseToOverwrite(output, std::array{pages.front().file});
    if (rules.format != Format::Page)
        return writeOutput(pages, output, rules, progress);
    // The first page is written last, to mark the scan as done.
    for (auto page = pages.rbegin(); page != pages.rend(); ++page) {
        fs::path file = fs::path(output).replace_extension();
        if (page->page > 0)
            file += std::string(LaterPageMark).append(std::to_string(page->page + 1));
        writeOutput({&*page, 1}, file += extensionOf(rules.format), rules, progress);
    }
}

void recordSource(const fs::path& output, const Fingerprint& source)
{
    const std::string value = attributeOf(source);
    ::setxattr(output.c_str(), SourceAttribute, value.data(), value.size(), 0);
}

OutputState stateOfOutput(const fs::path& output, const fs::path& scan)
{
    if (!isThere(output))
        return OutputState::Due;
    std::array<char, 64> recorded{};
    if (::getxattr(output.c_str(), SourceAttribute, recorded.data(), recorded.size() - 1) > 0) {
        const std::optional<Fingerprint> now = fingerprintOfFile(scan);
        return now && attributeOf(*now) == recorded.data() ? OutputState::Current : OutputState::Due;
    }
    std::error_code ignored;
    return fs::last_write_time(scan, ignored) > fs::last_write_time(output, ignored) ? OutputState::Older
                                                                                     : OutputState::Current;
}

} // namespace midashi
