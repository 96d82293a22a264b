#include "core/forms/form_file.h"

#include "core/support/files.h"
#include "core/support/portable_archive.h"
#include "core/support/sealed_file.h"

#include <zlib.h>

MIDASHI_PLAIN_SERIALIZATION(midashi::Printed)
MIDASHI_PLAIN_SERIALIZATION(midashi::Frame)
MIDASHI_PLAIN_SERIALIZATION(midashi::ColumnSettings)

namespace midashi {

// clang-format off
template <class Archive>
void serialize(Archive& archive, Printed& printed, unsigned /*version*/)
{
    archive & printed.text & printed.box.x & printed.box.y & printed.box.width & printed.box.height;
}

template <class Archive>
void serialize(Archive& archive, Frame& frame, unsigned /*version*/)
{
    archive & frame.box.x & frame.box.y & frame.box.width & frame.box.height & frame.role & frame.label & frame.kind
            & frame.links & frame.cells & frame.printed;
}

template <class Archive>
void serialize(Archive& archive, ColumnSettings& column, unsigned /*version*/)
{
    std::uint8_t omitted = column.omitted ? 1 : 0;
    archive & column.name & column.place & omitted;
    column.omitted = omitted != 0;
}
// clang-format on

namespace {

namespace fs = std::filesystem;

constexpr FileKind FormFile{"MIDAFORM", 2};
constexpr std::uintmax_t MaxFileBytes = 32 << 20;
/// Deskewing makes a page a little larger than FormSide.
constexpr int MaxSide = 3 * FormSide / 2;

bool liesWithin(const cv::Rect& box, cv::Size page)
{
    return box.x >= 0 && box.y >= 0 && box.width > 0 && box.height > 0 && box.width <= page.width - box.x &&
           box.height <= page.height - box.y;
}

bool isValid(const Frame& frame, const std::vector<Frame>& frames, cv::Size page)
{
    const auto isLabel = [&](std::int32_t link) {
        return link >= 0 && link < std::ssize(frames) && frames[link].role == Role::Label;
    };
    const auto isOnPage = [&](const Printed& printed) {
        return !printed.text.empty() && liesWithin(printed.box, page);
    };
    return liesWithin(frame.box, page) && frame.role <= Role::Other && frame.kind <= FieldKind::Choice &&
           frame.cells >= 1 && frame.cells <= frame.box.width && frame.links.size() <= frames.size() &&
           std::ranges::all_of(frame.links, isLabel) && std::ranges::all_of(frame.printed, isOnPage);
}

std::string deflated(const cv::Mat1b& picture)
{
    const cv::Mat1b whole = picture.isContinuous() ? picture : picture.clone();
    uLongf size = compressBound(whole.total());
    std::string bytes(size, '\0');
    if (compress(reinterpret_cast<Bytef*>(bytes.data()), &size, whole.data, whole.total()) != Z_OK)
        throw std::bad_alloc();
    bytes.resize(size);
    return bytes;
}

} // namespace

std::string formNameFor(const fs::path& scan, int page)
{
    return scan.stem().string() + (page > 0 ? "-p" + std::to_string(page + 1) : "");
}

std::string encodeForm(const Form& form)
{
    PortableWriter archive;
    std::vector<ColumnSettings> columns;
    std::ranges::transform(form.frames, std::back_inserter(columns), &Frame::column);
    archive << form.blank.cols << form.blank.rows << form.frames << deflated(form.blank);
    // Earlier releases can then open it too.
    if (columns == std::vector<ColumnSettings>(columns.size()))
        return seal({FormFile.magic, 1}, archive.bytes());
    archive << columns;
    return seal(FormFile, archive.bytes());
}

Form decodeForm(std::string bytes, const fs::path& path)
{
    Form form{path.stem().string()};
    cv::Size size;
    std::string pixels;
    std::vector<ColumnSettings> columns;
    if (const auto [version, payload] = unseal(FormFile, std::move(bytes), path); version == 1)
        readArchive(payload, path, size.width, size.height, form.frames, pixels);
    else
        readArchive(payload, path, size.width, size.height, form.frames, pixels, columns);
    for (std::size_t i = 0; i < std::min(columns.size(), form.frames.size()); ++i)
        form.frames[i].column = std::move(columns[i]);
    if (!liesWithin({{}, size}, {MaxSide, MaxSide}) || form.frames.size() > Form::MaxFrames ||
        !std::ranges::all_of(form.frames, [&](const Frame& frame) { return isValid(frame, form.frames, size); }))
        throw FileError(path, Cause::Damaged);
    form.blank.create(size);
    uLongf length = form.blank.total();
    if (uncompress(form.blank.data, &length, reinterpret_cast<const Bytef*>(pixels.data()), pixels.size()) != Z_OK ||
        length != form.blank.total())
        throw FileError(path, Cause::Damaged);
    return form;
}

Form loadForm(const fs::path& path)
{
    return decodeForm(readFile(path, MaxFileBytes), path);
}

void saveForm(const Form& form, const fs::path& path)
{
    std::error_code ignored;
    if (fs::is_regular_file(path, ignored) && !fs::is_empty(path, ignored))
        loadForm(path);
    writeFileAtomically(path, encodeForm(form));
}

void backUpForm(const fs::path& path)
{
    std::error_code ignored;
    if (fs::is_regular_file(path, ignored) && !fs::is_empty(path, ignored))
        writeFileAtomically(fs::path(path) += "~", encodeForm(loadForm(path)));
}

std::vector<fs::path> listForms(const std::vector<fs::path>& filesAndFolders)
{
    std::vector<fs::path> files;
    for (const fs::path& path : filesAndFolders) {
        std::error_code notAFolder;
        std::vector<fs::path> inside;
        for (const fs::directory_entry& entry : fs::directory_iterator(path, notAFolder))
            if (entry.path().extension() == FormExtension && !entry.path().filename().string().starts_with('.'))
                inside.push_back(entry.path());
        if (notAFolder)
            inside = {path};
        if (inside.empty())
            throw FileError(path, Cause::NoForms);
        std::ranges::sort(inside);
        files.insert(files.end(), inside.begin(), inside.end());
    }
    return files;
}

} // namespace midashi
