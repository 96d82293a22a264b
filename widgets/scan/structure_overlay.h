#pragma once

// A page's structure, drawn over its scan.

#include "core/project/project.h"
#include "widgets/common/theme.h"

class QPainter;

namespace midashi::widgets {

QColor colourOf(TextRole role, const Theme& theme);

/// A pale halo keeps the line visible on black bands and screens.
void drawOutlined(QPainter& painter, const QRectF& box, const QPen& pen);
QRectF badgeRect(const QFontMetrics& metrics, QPointF bottomLeft, int number);
void drawBadge(QPainter& painter, QPointF bottomLeft, int number, const QColor& colour);

/// Each block's outline and number, and an arrow from one to the next within an article.
void paintReadingOrder(QPainter& painter, const Region& region, const QTransform& toView, const Theme& theme);
/// Each article has its number at its first line.
void paintArticleNumbers(QPainter& painter, const Region& region, const QTransform& toView, const Theme& theme);
/// The cells of the tables, and the boxes that were not read.
void paintCellsAndUnread(QPainter& painter, const PageLayout& layout, const QTransform& toView, const Theme& theme);

} // namespace midashi::widgets
