#include "core/compat/knowledge.h"

namespace midashi {

Knowledge forHandwriting(Knowledge knowledge)
{
    if (knowledge.networks)
        knowledge.networks = {knowledge.networks, &knowledge.networks->hands()};
    return knowledge;
}

} // namespace midashi
