#pragma once

#include "widgets/common/theme.h"

#include <QMenu>

namespace midashi::gui {

struct ActionSpec {
    template <class Keys = QKeySequence>
    ActionSpec(const char* objectName, QString title, Keys keys = {}, bool withIcon = false)
        : name(objectName), text(std::move(title)), shortcut(keys), hasIcon(withIcon)
    {
    }

    /// The object name, and the icon's if it has one.
    const char* name;
    QString text;
    QKeySequence shortcut;
    bool hasIcon;
};

/// Gives an action its name, icon, shortcut and a tooltip that shows the shortcut.
inline QAction* setUpAction(QAction* action, const ActionSpec& spec)
{
    action->setObjectName(spec.name);
    action->setText(spec.text);
    // Japanese menus give their access key in brackets, which a button should not show.
    if (const qsizetype key = spec.text.indexOf(u"(&"); key > 0) {
        action->setIconText(spec.text.left(key));
        action->setToolTip(action->iconText());
    }
    action->setShortcut(spec.shortcut);
    if (spec.hasIcon)
        action->setIcon(widgets::themedIcon(action->objectName()));
    if (!spec.shortcut.isEmpty())
        action->setToolTip(
            QStringLiteral("%1 (%2)").arg(action->toolTip(), spec.shortcut.toString(QKeySequence::NativeText)));
    return action;
}

template <class Act>
QAction* addAction(QMenu* menu, const ActionSpec& spec, Act act)
{
    QAction* action = setUpAction(menu->addAction(QString()), spec);
    QObject::connect(action, &QAction::triggered, menu, std::move(act));
    return action;
}

/// A user's text as a menu entry, where & would otherwise mark a shortcut.
inline QString asMenuText(QString text)
{
    return text.replace(u'&', QStringLiteral("&&")).replace(u'\t', u' ');
}

} // namespace midashi::gui
