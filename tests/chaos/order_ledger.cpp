#include "chaos/order_ledger.hpp"

#include <fstream>
#include <unordered_set>

namespace oranje::chaos {

void audit_orders(const std::filesystem::path& journal, Verdict& verdict) {
  std::unordered_set<std::string> carried_out;
  std::ifstream lines{journal};
  for (std::string what, order; lines >> what >> order;) {
    verdict.count("orders/" + what);
    if (what == "carried_out") {
      verdict.exercise(Check::orders);
      if (!carried_out.insert(order).second) verdict.violate(Check::orders, order + " was carried out twice");
    } else if (what == "done" && !carried_out.contains(order)) {
      verdict.violate(Check::orders, order + " was reported done, but not carried out");
    } else if (what != "done" && carried_out.contains(order)) {
      // The cases in which a careless repeat would have done it again.
      verdict.count("orders/carried_out_but_not_confirmed");
    }
  }
}

}  // namespace oranje::chaos
