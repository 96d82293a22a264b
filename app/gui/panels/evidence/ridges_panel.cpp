#include "app/gui/panels/evidence/ridges_panel.h"

#include "app/gui/menus/file_prompts.h"
#include "widgets/ridges/ridge_view.h"
#include "widgets/ridges/scale_plots.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QListWidget>
#include <QPushButton>
#include <QSlider>

namespace midashi::gui {
namespace {

constexpr int Percent = 100;
constexpr QSize StageIcon(72, 60);

QSlider* newSlider(const char* name, const QString& title, int least, int most)
{
    auto* slider = new QSlider(Qt::Horizontal);
    slider->setObjectName(name);
    slider->setAccessibleName(title);
    slider->setToolTip(title);
    slider->setRange(least, most);
    return slider;
}

} // namespace

RidgesPanel::RidgesPanel(Document& document, Editing& editing, RidgeExplorer& explorer, QWidget* parent)
    : QWidget(parent), m_document(document), m_editing(editing), m_explorer(explorer), m_view(new widgets::RidgeView),
      m_strengths(new widgets::StrengthPlot),
      m_theta(newSlider("theta", tr("The share of the ridges that is kept, strongest first"), 5, Percent)),
      m_thetaValue(new QLabel), m_stages(new QListWidget)
{
    auto* surface = new widgets::SurfacePlot;
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addLayout(createControls(), 0, 0, 1, 2);
    layout->addWidget(m_view, 1, 0, 2, 1);
    layout->addWidget(surface, 1, 1);
    layout->addWidget(m_strengths, 2, 1);
    layout->addLayout(createStrip(), 3, 0, 1, 2);
    layout->setColumnStretch(0, 3);
    layout->setColumnStretch(1, 2);
    layout->setRowStretch(1, 3);
    layout->setRowStretch(2, 2);

    connect(&explorer, &RidgeExplorer::extracted, this,
            [this, surface](std::shared_ptr<const Structure> structure, const QList<QImage>& thumbnails) {
                if (!structure) {
                    surface->setSurface({});
                    m_strengths->setStrengths({});
                }
                m_view->setStructure(std::move(structure));
                showStages(thumbnails);
            });
    connect(&explorer, &RidgeExplorer::gaveUp, this,
            [this] { m_view->setHint(tr("Stopped. Open this tab again to try once more.")); });
    connect(&explorer, &RidgeExplorer::sliced, this, [this, surface](const ScaleSlice& slice) {
        m_view->setSlice(slice);
        surface->setSurface(slice.brightness);
    });
    connect(&explorer, &RidgeExplorer::probed, m_strengths, &widgets::StrengthPlot::setStrengths);
    connect(m_view, &widgets::RidgeView::pointed, this, [this, surface](QPoint pixel) {
        surface->setCentre(pixel);
        m_explorer.probe({pixel.x(), pixel.y()});
    });
    connect(&document, &Document::currentChanged, this, &RidgesPanel::followDocument);
    connect(&document, &Document::engineChanged, this, &RidgesPanel::followDocument);
    followDocument();
}

QLayout* RidgesPanel::createControls()
{
    constexpr int FirstScale = 12;
    QSlider* scale = newSlider("scale", tr("The scale t, the variance of the blur"), 1, 100);
    auto* scaleValue = new QLabel;
    auto* overlay = new QComboBox;
    overlay->setObjectName("overlay");
    overlay->setAccessibleName(tr("Ridges shown"));
    overlay->addItems({tr("Ridges and ravines at t"), tr("Kept ridges by scale"), tr("Kept ridges by strength")});
    for (QLabel* value : {scaleValue, m_thetaValue})
        value->setMinimumWidth(fontMetrics().horizontalAdvance(QStringLiteral("θ = 0.000")));
    auto* controls = new QHBoxLayout;
    controls->setContentsMargins(6, 3, 6, 3);
    controls->setSpacing(8);
    for (QWidget* control : std::initializer_list<QWidget*>{scaleValue, scale, m_thetaValue, m_theta, overlay})
        controls->addWidget(control);

    connect(scale, &QSlider::valueChanged, this, [this, scaleValue](int value) {
        scaleValue->setText(QStringLiteral("t = %1").arg(value));
        m_strengths->setScale(value);
        m_view->showStage({});
        m_explorer.setScale(static_cast<float>(value));
    });
    scale->setValue(FirstScale);
    connect(overlay, &QComboBox::currentIndexChanged, this, [this](int index) {
        m_view->showStage({});
        m_view->setOverlay(static_cast<widgets::RidgeView::Overlay>(index));
    });
    connect(m_theta, &QSlider::valueChanged, this, [this, overlay](int value) {
        RegionSettings settings = m_document.currentRegion()->settings;
        settings.theta = static_cast<float>(value) / Percent;
        m_editing.changeSettings(settings);
        // Theta does not affect the ridges of a single scale, so switch to an overlay that it does affect.
        overlay->setCurrentIndex(overlay->currentIndex() == 0
                                     ? static_cast<int>(widgets::RidgeView::Overlay::ByStrength)
                                     : overlay->currentIndex());
    });
    return controls;
}

QLayout* RidgesPanel::createStrip()
{
    m_stages->setObjectName("stages");
    m_stages->setAccessibleName(tr("Stages"));
    m_stages->setViewMode(QListView::IconMode);
    m_stages->setMovement(QListView::Static);
    m_stages->setWrapping(false);
    m_stages->setIconSize(StageIcon);
    m_stages->setFrameShape(QFrame::NoFrame);
    m_stages->setFixedHeight(StageIcon.height() + fontMetrics().height() + 26);
    auto* save = new QPushButton(tr("Save Stage…"));
    save->setEnabled(false);
    auto* strip = new QHBoxLayout;
    strip->setContentsMargins(0, 0, 6, 0);
    strip->setSpacing(6);
    strip->addWidget(m_stages, 1);
    strip->addWidget(save);
    connect(m_stages, &QListWidget::currentRowChanged, save, [save](int row) { save->setEnabled(row >= 0); });
    const auto show = [this](const QListWidgetItem* item) { m_view->showStage(item->data(Qt::UserRole).toInt()); };
    connect(m_stages, &QListWidget::itemClicked, this, show);
    connect(m_stages, &QListWidget::currentItemChanged, this,
            [this, show](const QListWidgetItem* item, const QListWidgetItem* before) {
                if (item != nullptr && before != nullptr && m_stages->hasFocus())
                    show(item);
            });
    connect(m_stages, &QListWidget::itemDoubleClicked, this, &RidgesPanel::saveStage);
    connect(save, &QPushButton::clicked, this, &RidgesPanel::saveStage);
    return strip;
}

void RidgesPanel::showStages(const QList<QImage>& thumbnails)
{
    const QStringList names = {tr("Original"),  tr("Body"),     tr("Ridges"),   tr("Joined"), tr("Blurred"),
                               tr("Binarised"), tr("Skeleton"), tr("Smoothed"), tr("Result")};
    const int current =
        m_stages->currentItem() != nullptr ? m_stages->currentItem()->data(Qt::UserRole).toInt() : Structure::Result;
    m_stages->clear();
    for (int stage = 0; stage < thumbnails.size(); ++stage) {
        if (thumbnails[stage].isNull())
            continue;
        auto* item = new QListWidgetItem(QPixmap::fromImage(thumbnails[stage]), names[stage], m_stages);
        item->setData(Qt::UserRole, stage);
        if (stage <= current)
            m_stages->setCurrentItem(item);
    }
}

void RidgesPanel::saveStage()
{
    const auto stage = static_cast<std::size_t>(m_stages->currentItem()->data(Qt::UserRole).toInt());
    const std::filesystem::path suggestion = m_document.currentScan()->file.stem() += "-" + Structure::fileName(stage);
    if (const std::filesystem::path path = askWhereToSave(this, tr("Save Stage"), suggestion); !path.empty())
        m_explorer.saveStage(stage, path);
}

void RidgesPanel::followDocument()
{
    const Region* region = m_document.currentRegion();
    const float usual = usualTheta(m_document.project().engine);
    const float theta = region != nullptr ? region->settings.theta.value_or(usual) : usual;
    const QSignalBlocker blocker(m_theta);
    m_theta->setValue(qRound(theta * Percent));
    m_theta->setEnabled(region != nullptr);
    m_thetaValue->setText(QStringLiteral("θ = %1").arg(theta, 0, 'f', 2));
    m_view->setHint(region != nullptr ? tr("Extracting the structure…")
                                      : tr("Open a scan to see the ridges of its letters."));
}

void RidgesPanel::showEvent(QShowEvent* /*event*/)
{
    followDocument();
    m_explorer.setWanted(true);
}

void RidgesPanel::hideEvent(QHideEvent* /*event*/)
{
    m_explorer.setWanted(false);
}

} // namespace midashi::gui
