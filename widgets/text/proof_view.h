#pragma once

#include "widgets/text/text_view.h"

#include <QAbstractScrollArea>

namespace midashi::widgets {

/// A TextView's text in vertical writing, or line by line under its print. Keys and clicks go to that view, which is
/// hidden meanwhile, so editing works in the same way.
class ProofView : public QAbstractScrollArea {
    Q_OBJECT

public:
    enum class Style { Vertical, UnderPrint };

    explicit ProofView(TextView& editor, QWidget* parent = nullptr);

    void setProofStyle(Style style);
    /// Null while the page is not loaded.
    void setPage(const QImage& page);
    void scrollTo(const Place& place);
    /// Where a character is drawn in the viewport, without its print.
    QRectF rectOf(const Place& place) const;

    QVariant inputMethodQuery(Qt::InputMethodQuery query) const override;

signals:
    /// As in TextView.
    void scrolledTo(const midashi::Place& place);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void inputMethodEvent(QInputMethodEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// One for each of the editor's cells. In `box`, x runs along the lines and y from line to line.
    struct Glyph {
        QRectF box;
        QString text;
    };

    struct RowName {
        double across;
        QString text;
    };

    bool isVerticalText() const { return m_style == Style::Vertical; }
    QScrollBar& bar() const;
    double printHeight() const;
    QRectF toViewport(const QRectF& box) const;
    /// Null if there are none.
    const TextView::Cell* cellNear(QPointF inViewport) const;
    /// The selected character, or a thin box between two.
    QRectF cursorBox() const;
    void layOut();
    void followCursor();
    void paintGlyph(QPainter& painter, std::size_t index) const;
    void paintName(QPainter& painter, const RowName& name) const;

    TextView& m_editor;
    Style m_style = Style::Vertical;
    QImage m_page;
    std::vector<Glyph> m_glyphs;
    std::vector<RowName> m_names;
    /// For each row of the editor, where it begins.
    std::vector<QRectF> m_rowStarts;
    QString m_preedit;
    int m_pressed = 0;
};

} // namespace midashi::widgets
