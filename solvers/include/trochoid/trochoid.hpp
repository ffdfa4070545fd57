// The whole library.
#pragma once

#include "trochoid/classify.hpp"
#include "trochoid/direct.hpp"
#include "trochoid/exhaustive.hpp"
#include "trochoid/flight.hpp"
#include "trochoid/flight_times.hpp"
#include "trochoid/frames.hpp"
#include "trochoid/nearest.hpp"
#include "trochoid/paper.hpp"
#include "trochoid/path.hpp"
#include "trochoid/problem.hpp"
#include "trochoid/route.hpp"
#include "trochoid/solver.hpp"
#include "trochoid/table.hpp"
#include "trochoid/word.hpp"
