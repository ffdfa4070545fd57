// OMPL's own `directed` flag cannot decide this. RRT* lacks it, and BiRLRT has it but returns plans
// that cross obstacles here. So only planners that were tried are accepted.
#include <ompl/geometric/planners/kpiece/KPIECE1.h>
#include <ompl/geometric/planners/rrt/LazyRRT.h>
#include <ompl/geometric/planners/rrt/RRT.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>
#include <ompl/geometric/planners/rrt/RRTstar.h>
#include <ompl/geometric/planners/rrt/VFRRT.h>
#include <ompl/geometric/planners/sst/SST.h>

#include <stdexcept>
#include <string>

#include "trochoid/ompl.hpp"

namespace trochoid {
namespace {

namespace og = ompl::geometric;

template <class... Planners>
bool is_one_of(const ompl::base::Planner& planner) {
  return (... || (dynamic_cast<const Planners*>(&planner) != nullptr));
}

void require_setting(const ompl::base::Planner& planner, bool is_set, const char* setting,
                     const char* fault = "flies unchecked edges") {
  if (is_set) return;
  throw std::invalid_argument(planner.getName() + " needs " + setting + " in wind, or it " + fault);
}

}  // namespace

void check_planner(const ompl::base::Planner& planner) {
  if (const auto* star = dynamic_cast<const og::RRTstar*>(&planner)) {
    // RRT* reuses an edge's check when it rewires along the reverse. With delayed checks the only
    // edge found valid is the one from the parent, which it never reverses.
    require_setting(planner, star->getDelayCC(), "setDelayCC(true)");
    // InformedRRTstar, SORRTstar and setFocusSearch all turn this on.
    require_setting(planner, !star->getInformedSampling(), "setInformedSampling(false)",
                    "reads a plan's seconds as metres");
  } else if (is_one_of<og::VFRRT>(planner)) {
    throw std::invalid_argument(planner.getName() +
                                " does not suit wind: it reads its range as metres");
  } else if (const auto* connect = dynamic_cast<const og::RRTConnect*>(&planner)) {
    // The goal's tree would link the states along a motion in the wrong order.
    require_setting(planner, !connect->getIntermediateStates(), "setIntermediateStates(false)");
  } else if (!is_one_of<og::RRT, og::LazyRRT, og::SST, og::KPIECE1>(planner)) {
    throw std::invalid_argument(planner.getName() +
                                " is not known to check each edge in the direction flown; in wind, "
                                "use RRT, RRTstar, RRTConnect, LazyRRT, SST or KPIECE1");
  }
}

}  // namespace trochoid
