#pragma once

#include "oranje/base/detail/text.hpp"
#include "oranje/messages/play.pb.h"

// A plan's role and skill for people to read, also where they are a team's own.
namespace oranje {

inline std::string role_in_words(const msg::TeamPlan& plan) {
  return in_words(plan.role_name().empty() ? msg::TeamPlan::Role_Name(plan.role()) : plan.role_name());
}

inline std::string skill_in_words(msg::Act::Skill skill, const std::string& name) {
  return in_words(name.empty() ? msg::Act::Skill_Name(skill) : name);
}

}  // namespace oranje
