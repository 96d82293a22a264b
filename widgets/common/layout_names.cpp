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

QStringList roleNames()
{
    return {QCoreApplication::translate("Role", "Headline"), QCoreApplication::translate("Role", "Body"),
            QCoreApplication::translate("Role", "Caption"), QCoreApplication::translate("Role", "Ruby"),
            QCoreApplication::translate("Role", "Other")};
}

} // namespace midashi::widgets
