#include "core/support/warning.h"

// Marks a string for Qt's lupdate without depending on Qt.
#define QT_TRANSLATE_NOOP(context, text) text

namespace midashi {

const char* describe(Warning::Kind kind)
{
    using Kind = Warning::Kind;
    switch (kind) {
    case Kind::OldFileKept:
        return QT_TRANSLATE_NOOP("Warning", "replaced; the old file is kept beside it");
    case Kind::NotSearched:
        return QT_TRANSLATE_NOOP("Warning", "not searched, since its text in the project is damaged; read it again");
    case Kind::StaleText:
        return QT_TRANSLATE_NOOP("Warning", "the image has changed, but the project keeps the old text of this page");
    case Kind::EncryptionExtended:
        return QT_TRANSLATE_NOOP("Warning", "its encryption and restrictions now cover the whole joined PDF");
    case Kind::EncryptionReplaced:
        return QT_TRANSLATE_NOOP("Warning", "the joined PDF has another file's encryption and restrictions");
    case Kind::ClaimDropped:
        return QT_TRANSLATE_NOOP("Warning", "the new PDF does not claim the standard that this file claims");
    case Kind::TagsDropped:
        return QT_TRANSLATE_NOOP("Warning", "its accessibility tags are not in the joined PDF");
    case Kind::ScriptsDropped:
        return QT_TRANSLATE_NOOP("Warning", "its document scripts or XFA form are not in the new PDF");
    case Kind::SignatureBroken:
        return QT_TRANSLATE_NOOP("Warning", "its digital signature does not hold in the new PDF");
    case Kind::PassedOver:
        return QT_TRANSLATE_NOOP("Warning", "some elements were passed over");
    case Kind::Disputed:
        return QT_TRANSLATE_NOOP("Warning", "characters that the projects correct differently are marked as doubtful");
    case Kind::ArrangementLost:
        return QT_TRANSLATE_NOOP("Warning", "both projects rearrange this page, and only one arrangement is kept");
    }
    return "";
}

std::string Warning::message() const
{
    std::string text = path.string().append(": ").append(describe(kind));
    return detail.empty() ? text : text.append(" (").append(detail).append(")");
}

} // namespace midashi
