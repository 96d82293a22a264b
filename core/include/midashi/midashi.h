#pragma once

// The way into the library; see docs/library.md. No header here needs Qt.

// Midashi::core: reading pictures.
#include "core/dictionary/learning.h"
#include "core/dictionary/storage.h"
#include "core/forms/form_file.h"
#include "core/forms/form_reader.h"
#include "core/forms/registration.h"
#include "core/headline/recogniser.h"
#include "core/layout/title_page.h"
#include "core/network/networks.h"
#include "core/numerals/numeral_reader.h"
#include "core/project/modes.h"
#include "core/structure/letter_reader.h"
#include "core/structure/structure.h"
#include "core/support/error.h"

// Midashi::io: scans, the shipped resources, projects and exports.
#include "core/io/export/exporter.h"
#include "core/io/ocr_import.h"
#include "core/io/project_file.h"
#include "core/io/project_store.h"
#include "core/io/resources.h"
#include "core/io/scan_file.h"
#include "core/io/text_search.h"
#include "core/io/truth.h"
