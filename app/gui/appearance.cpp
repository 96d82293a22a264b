#include "app/gui/appearance.h"

#include "widgets/common/theme.h"

#include <QActionGroup>
#include <QApplication>
#include <QLibraryInfo>
#include <QMenu>
#include <QMessageBox>
#include <QPainter>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
#include <QSvgRenderer>
#include <QTranslator>

namespace midashi::gui {
namespace {

constexpr auto PaletteKey = "appearance/palette";
constexpr auto LanguageKey = "appearance/language";

/// Fusion draws outlines in a darker shade of the window colour, which is invisible on a dark palette.
class OutlinedFusion : public QProxyStyle {
public:
    OutlinedFusion() : QProxyStyle(QStringLiteral("Fusion")) {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override
    {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        const bool outlined =
            element == PE_IndicatorCheckBox || (element == PE_PanelButtonTool && option->state.testFlag(State_On));
        if (!outlined || option->palette.color(QPalette::Window).lightness() > 127)
            return;
        painter->save();
        painter->setPen(widgets::Theme::of(option->palette).muted);
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }
};

void applyPalette()
{
    // An empty palette overrides nothing, which gives the desktop's own.
    const QString name = QSettings().value(PaletteKey).toString();
    const QPalette chosen = name == u"dark" ? widgets::darkPalette() : widgets::lightPalette();
    QApplication::setPalette(name.isEmpty() ? QPalette() : chosen);
}

void installTranslation(const QLocale& locale, const QString& name, const QString& folder)
{
    auto* translator = new QTranslator(QCoreApplication::instance());
    if (translator->load(locale, name, QStringLiteral("_"), folder))
        QCoreApplication::installTranslator(translator);
}

/// A menu of (stored value, text) of which one is ticked.
void addChoices(QMenu* menu, const char* key, const QList<std::pair<QString, QString>>& choices,
                const std::function<void()>& changed)
{
    auto* group = new QActionGroup(menu);
    for (const auto& choice : choices) {
        QAction* action = group->addAction(menu->addAction(choice.second));
        action->setCheckable(true);
        action->setChecked(QSettings().value(key).toString() == choice.first);
        QObject::connect(action, &QAction::triggered, menu, [key, changed, value = choice.first] {
            QSettings().setValue(key, value);
            changed();
        });
    }
}

/// QIcon would need a plugin for SVG, which is a package of its own on Debian 13.
QIcon applicationIcon()
{
    QPixmap picture(128, 128);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    QSvgRenderer(QStringLiteral(":/icons/midashi.svg")).render(&painter);
    painter.end();
    return picture;
}

} // namespace

void Appearance::setUp()
{
    // The one style that follows a palette faithfully on every desktop.
    QApplication::setStyle(new OutlinedFusion);
    QApplication::setWindowIcon(applicationIcon());
    applyPalette();
    // Without this, a system that is not Japanese draws kanji in their Chinese forms.
    QFont font = QApplication::font();
    font.setFamilies({QFontInfo(font).family(), QStringLiteral("Noto Sans CJK JP")});
    QApplication::setFont(font);

    const QString language = QSettings().value(LanguageKey).toString();
    const QLocale locale = language.isEmpty() ? QLocale() : QLocale(language);
    if (locale.language() == QLocale::Japanese) {
        QLocale::setDefault(locale);
        installTranslation(locale, QStringLiteral("qtbase"), QLibraryInfo::path(QLibraryInfo::TranslationsPath));
        installTranslation(locale, QStringLiteral("midashi"), QStringLiteral(":/i18n"));
    }
}

void Appearance::addMenus(QMenu* parent)
{
    addChoices(
        parent->addMenu(tr("&Colours")), PaletteKey,
        {{{}, tr("As the System")}, {QStringLiteral("light"), tr("Light")}, {QStringLiteral("dark"), tr("Dark")}},
        applyPalette);
    addChoices(parent->addMenu(tr("&Language")), LanguageKey,
               {{{}, tr("As the System")},
                {QStringLiteral("en"), QStringLiteral("English")},
                {QStringLiteral("ja"), QStringLiteral("日本語")}},
               [parent] {
                   QMessageBox::information(parent->parentWidget(), tr("Language"),
                                            tr("The language changes when Midashi next starts."));
               });
}

} // namespace midashi::gui
