#include "widgets/common/layout_names.h"

#include <QCoreApplication>

#include <algorithm>
#include <array>

namespace midashi::widgets {

QString translatedLayoutName(const std::string& name)
{
    constexpr std::array BuiltIn = {
        QT_TRANSLATE_NOOP("Layout", "Japanese paper"), QT_TRANSLATE_NOOP("Layout", "English paper"),
        QT_TRANSLATE_NOOP("Layout", "Cover"),          QT_TRANSLATE_NOOP("Layout", "title"),
        QT_TRANSLATE_NOOP("Layout", "authors"),        QT_TRANSLATE_NOOP("Layout", "affiliation"),
        QT_TRANSLATE_NOOP("Layout", "abstract"),       QT_TRANSLATE_NOOP("Layout", "page number")};
    return std::ranges::count(BuiltIn, name) > 0 ? QCoreApplication::translate("Layout", name.c_str())
                                                 : QString::fromStdString(name);
}

QString kindName(BlockKind kind)
{
    constexpr std::array Names = {QT_TRANSLATE_NOOP("Role", "Headline"),     QT_TRANSLATE_NOOP("Role", "Body"),
                                  QT_TRANSLATE_NOOP("Role", "Caption"),      QT_TRANSLATE_NOOP("Role", "Ruby"),
                                  QT_TRANSLATE_NOOP("Role", "Table"),        QT_TRANSLATE_NOOP("Role", "Picture"),
                                  QT_TRANSLATE_NOOP("Role", "Running head"), QT_TRANSLATE_NOOP("Role", "Page number"),
                                  QT_TRANSLATE_NOOP("Role", "Byline"),       QT_TRANSLATE_NOOP("Role", "Note"),
                                  QT_TRANSLATE_NOOP("Role", "Other")};
    return QCoreApplication::translate("Role", Names.at(static_cast<std::size_t>(kind)));
}

QStringList roleNames()
{
    return {QCoreApplication::translate("Role", "Headline"), QCoreApplication::translate("Role", "Body"),
            QCoreApplication::translate("Role", "Caption"), QCoreApplication::translate("Role", "Ruby"),
            QCoreApplication::translate("Role", "Other")};
}

} // namespace midashi::widgets
