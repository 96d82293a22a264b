#pragma once

#include "core/recognition/common/trace.h"

#include <QWidget>

#include <optional>

namespace midashi::widgets {

/// One position of the sliding window: its content, the best pattern, their a/b/c/e overlay and the candidates.
class WindowInspector : public QWidget {
    Q_OBJECT

public:
    explicit WindowInspector(QWidget* parent = nullptr);

    /// `text` is what the line has at that place.
    void setWindow(const TracedWindow* window, const QString& text = {});
    /// A plain-language statement of whether Sc supports the text.
    QString verdict() const;
    const std::optional<TracedWindow>& shownWindow() const { return m_window; }
    QSize minimumSizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintCounts(QPainter& painter, const QRect& row, const TracedWindow& window) const;

    std::optional<TracedWindow> m_window;
    QString m_text;
};

} // namespace midashi::widgets
