#pragma once

#include <QFrame>

#include <functional>

class QHBoxLayout;
class QLabel;

namespace midashi::widgets {

/// A non-modal message above the work area that stays until it is dismissed.
class Banner : public QFrame {
    Q_OBJECT

public:
    struct Button {
        QString text;
        std::function<void()> act;
    };

    explicit Banner(QWidget* parent = nullptr);

    /// The text is never taken as markup. Any button also closes the banner.
    void showMessage(const QString& text, const QList<Button>& buttons = {});
    QString text() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void placeButtons();

    QLabel* m_label;
    QHBoxLayout* m_buttons;
};

} // namespace midashi::widgets
