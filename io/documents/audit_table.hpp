// The audit, as the report shows it.
#pragma once

#include <ringstat/audit.hpp>
#include <string>

namespace ringstat::io {

[[nodiscard]] std::string audit_html(const PaperAudit& audit);

}  // namespace ringstat::io
