#include "core/support/error.h"

#include <utility>

// Marks a string for Qt's lupdate without depending on Qt.
#define QT_TRANSLATE_NOOP(context, text) text

namespace midashi {
namespace {

std::string reasonFor(Cause cause, const std::string& detail)
{
    std::string reason = describe(cause);
    return detail.empty() ? reason : reason.append(" (").append(detail).append(")");
}

} // namespace

const char* describe(Cause cause)
{
    switch (cause) {
    case Cause::Missing:
        return QT_TRANSLATE_NOOP("Cause", "no such file");
    case Cause::Unreadable:
        return QT_TRANSLATE_NOOP("Cause", "cannot be read");
    case Cause::Unwritable:
        return QT_TRANSLATE_NOOP("Cause", "cannot be written");
    case Cause::Empty:
        return QT_TRANSLATE_NOOP("Cause", "the file is empty");
    case Cause::NotAnImage:
        return QT_TRANSLATE_NOOP("Cause", "not an image in a known format");
    case Cause::Encrypted:
        return QT_TRANSLATE_NOOP("Cause", "protected by a password");
    case Cause::NoSuchPage:
        return QT_TRANSLATE_NOOP("Cause", "no such page");
    case Cause::NotAFont:
        return QT_TRANSLATE_NOOP("Cause", "not a scalable font");
    case Cause::Foreign:
        return QT_TRANSLATE_NOOP("Cause", "not a Midashi file of this kind");
    case Cause::Damaged:
        return QT_TRANSLATE_NOOP("Cause", "the file is damaged or cut short");
    case Cause::Newer:
        return QT_TRANSLATE_NOOP("Cause", "written by a newer version of Midashi");
    case Cause::TooLarge:
        return QT_TRANSLATE_NOOP("Cause", "too large");
    case Cause::UnknownEncoding:
        return QT_TRANSLATE_NOOP("Cause", "not text in UTF-8, UTF-16 or Shift_JIS");
    case Cause::MissingColumns:
        return QT_TRANSLATE_NOOP("Cause", "no tab-separated header row with these columns");
    case Cause::BadRow:
        return QT_TRANSLATE_NOOP("Cause", "this line cannot be used");
    case Cause::NoCells:
        return QT_TRANSLATE_NOOP("Cause", "a line of text needs the boxes of its characters in cells.tsv");
    case Cause::NoInk:
        return QT_TRANSLATE_NOOP("Cause", "no character in this box");
    case Cause::OutsideImage:
        return QT_TRANSLATE_NOOP("Cause", "this box is not inside the image");
    case Cause::Changed:
        return QT_TRANSLATE_NOOP("Cause", "the image has changed since it was read");
    case Cause::NoScans:
        return QT_TRANSLATE_NOOP("Cause", "no images or PDFs in this folder");
    case Cause::IsAScan:
        return QT_TRANSLATE_NOOP("Cause", "this is an input, and is not overwritten");
    case Cause::ReadOnly:
        return QT_TRANSLATE_NOOP("Cause", "built-in dictionaries are read-only");
    case Cause::ModelUnusable:
        return QT_TRANSLATE_NOOP("Cause", "the model is missing or damaged; reinstall Midashi, or use --engine csm");
    case Cause::NoTable:
        return QT_TRANSLATE_NOOP("Cause", "no field to fill in on this page");
    case Cause::NoForms:
        return QT_TRANSLATE_NOOP("Cause", "no registered forms (.mform) in this folder");
    case Cause::NoLayouts:
        return QT_TRANSLATE_NOOP("Cause", "no class of document is described in this file");
    case Cause::Exists:
        return QT_TRANSLATE_NOOP("Cause", "this is already there; choose an empty folder");
    case Cause::NoRows:
        return QT_TRANSLATE_NOOP("Cause", "the table has no rows");
    case Cause::Unsupported:
        return QT_TRANSLATE_NOOP("Cause", "this variant of the format is not supported");
    case Cause::NotArchivable:
        return QT_TRANSLATE_NOOP("Cause", "PDF/A is made only from images, not from PDFs");
    case Cause::NotAltoOrPage:
        return QT_TRANSLATE_NOOP("Cause", "neither ALTO nor PAGE XML, nor NDLOCR's");
    case Cause::Corrected:
        return QT_TRANSLATE_NOOP("Cause", "the project has corrections on this page, which are not replaced");
    case Cause::Replaced:
        return QT_TRANSLATE_NOOP("Cause", "the project was moved, replaced or deleted while it was open");
    case Cause::DamagedScan:
        return QT_TRANSLATE_NOOP("Cause", "the text that the project holds for this scan is damaged; read it again");
    case Cause::NoPyTorch:
        return QT_TRANSLATE_NOOP("Cause", "training needs PyTorch; install it with: sudo apt install python3-torch");
    case Cause::TooFewLines:
        return QT_TRANSLATE_NOOP("Cause", "training needs at least five confirmed or transcribed lines");
    case Cause::TrainerFailed:
        return QT_TRANSLATE_NOOP("Cause", "the training failed");
    }
    return "";
}

FileError::FileError(std::filesystem::path path, Cause cause, std::string detail)
    : std::runtime_error(path.string().append(": ").append(reasonFor(cause, detail))), m_path(std::move(path)),
      m_cause(cause), m_detail(std::move(detail))
{
}

std::string FileError::reason() const
{
    return reasonFor(m_cause, m_detail);
}

} // namespace midashi
