// One panel of geometry, as rows for plots/scene.gp.
#pragma once

#include <numbers>
#include <optional>
#include <string>
#include <vector>

#include "report/figures/gnuplot.hpp"
#include "trochoid/flight.hpp"

namespace trochoid::detail {

/// Enough points along a path for its turns to look smooth.
std::vector<Pose> track_of(const Trajectory& trajectory, Frame frame);

class Scene {
 public:
  explicit Scene(std::string title) : title_(std::move(title)) {}

  void add_path(const Problem& problem, const Path& path, Frame frame, bool bold);
  /// In one colour, whatever its word.
  void add_flight(const Trajectory& trajectory, Frame frame);
  /// A thin grey line.
  void add_guide(const std::vector<Pose>& points);
  void add_circle(double x, double y, double radius, double sweep = 2 * std::numbers::pi);
  void add_obstacle(double x, double y, double radius);
  void add_pose(const Pose& pose, std::string label);
  void add_point(double x, double y, std::string label);
  void add_arrow(double x, double y, double dx, double dy);
  void add_label(double x, double y, std::string text);
  void add_wind(Wind wind);
  /// Shows this square alone.
  void zoom(double x, double y, double width);

  void append_rows(std::string& csv, int panel) const;

 private:
  struct Mark {
    std::string layer;
    double x;
    double y;
    double dx = 0;
    double dy = 0;
    std::string text = {};
  };
  struct Box {
    double left, right, bottom, top;
  };

  Box frame() const;
  Mark label_for(const Mark& pose, double width) const;
  void add_line(const std::string& layer, const std::vector<Pose>& points);

  std::string title_;
  std::vector<Mark> marks_;
  std::optional<Mark> wind_;
  std::optional<Box> zoom_;
};

/// A figure whose script reads `name`.csv.
Figure scene_figure(const std::string& name, std::string caption, const std::vector<Scene>& panels);

}  // namespace trochoid::detail
