#include "report/figures/scene.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace trochoid::detail {

namespace {

// As a share of the panel's width.
constexpr double pose_arrow = 0.07;

double distance_to_segment(double x, double y, double dx, double dy) {
  const double share =
      dx == 0 && dy == 0 ? 0 : std::clamp((x * dx + y * dy) / (dx * dx + dy * dy), 0.0, 1.0);
  // Labels are about twice as wide as high.
  return std::hypot((x - share * dx) / 2, y - share * dy);
}

}  // namespace

std::vector<Pose> track_of(const Trajectory& trajectory, Frame frame) {
  constexpr double radians_per_point = 0.04;
  // Hundreds of circles fill their part of the picture however coarsely they are drawn.
  constexpr double most_steps = 30'000;
  const Problem& problem = trajectory.problem();
  std::vector<Pose> points{problem.start};
  double begun = 0;
  for (const auto& [turn, duration] : trajectory.segments()) {
    const double turned = std::abs(turn) * duration * problem.airspeed / problem.radius;
    const int steps = 1 + static_cast<int>(std::min(turned / radians_per_point, most_steps));
    for (int step = 1; step <= steps; ++step)
      points.push_back(trajectory.state_at(begun + duration * step / steps, frame).pose);
    begun += duration;
  }
  return points;
}

// A row of another layer between two lines keeps gnuplot from joining them.
void Scene::add_line(const std::string& layer, const std::vector<Pose>& points) {
  for (const Pose& point : points) marks_.push_back({layer, point.x, point.y});
  marks_.push_back({"break", points.back().x, points.back().y});
}

void Scene::add_path(const Problem& problem, const Path& path, Frame frame, bool bold) {
  add_line(fmt::format("{}{}", name(path.word), bold ? "_bold" : ""),
           track_of({problem, path}, frame));
}

void Scene::add_flight(const Trajectory& trajectory, Frame frame) {
  add_line("flight", track_of(trajectory, frame));
}

void Scene::add_guide(const std::vector<Pose>& points) { add_line("guide", points); }

void Scene::add_circle(double x, double y, double radius, double sweep) {
  constexpr int steps = 120;
  std::vector<Pose> points;
  for (int i = 0; i <= steps; ++i)
    points.push_back(
        {x + radius * std::cos(sweep * i / steps), y + radius * std::sin(sweep * i / steps)});
  add_guide(points);
}

void Scene::add_obstacle(double x, double y, double radius) {
  marks_.push_back({"obstacle", x, y, radius});
  add_circle(x, y, radius);
}

void Scene::add_pose(const Pose& pose, std::string label) {
  marks_.push_back(
      {"pose", pose.x, pose.y, std::cos(pose.heading), std::sin(pose.heading), std::move(label)});
}

void Scene::add_point(double x, double y, std::string label) {
  marks_.push_back({"point", x, y});
  marks_.push_back({"point_label", x, y, 0, 0, std::move(label)});
}

void Scene::add_arrow(double x, double y, double dx, double dy) {
  marks_.push_back({"arrow", x, y, dx, dy});
  marks_.push_back({"break", x + dx, y + dy});
}

void Scene::add_label(double x, double y, std::string text) {
  marks_.push_back({"label", x, y, 0, 0, std::move(text)});
}

void Scene::add_wind(Wind wind) {
  const double speed = std::hypot(wind.x, wind.y);
  wind_ = speed == 0 ? Mark{"wind", 0, 0, 0, 0, "still air"}
                     : Mark{"wind",
                            0,
                            0,
                            wind.x / speed,
                            wind.y / speed,
                            fmt::format("wind {:.3g} m/s", speed)};
}

void Scene::zoom(double x, double y, double width) {
  zoom_ = {x - width / 2, x + width / 2, y - width * 3 / 8, y + width * 3 / 8};
}

// Four by three, with a margin all round, and a band at the top for the wind.
Scene::Box Scene::frame() const {
  if (zoom_) return *zoom_;
  constexpr double far = std::numeric_limits<double>::max();
  Box box{far, -far, far, -far};
  for (const Mark& mark : marks_) {
    box = {std::min(box.left, mark.x), std::max(box.right, mark.x), std::min(box.bottom, mark.y),
           std::max(box.top, mark.y)};
  }
  const double band = wind_ ? 0.12 : 0;
  const double least = 1e-9 * std::max({1.0, std::abs(box.left), std::abs(box.top)});
  const double width = std::max(
      {(box.right - box.left) / 0.8, (box.top - box.bottom) / (0.8 - band) * 4 / 3, least});
  const double x = (box.left + box.right) / 2;
  const double y = (box.bottom + box.top) / 2 + width * 3 / 8 * band;
  return {x - width / 2, x + width / 2, y - width * 3 / 8, y + width * 3 / 8};
}

// On whichever side is farthest from the lines and the poses' arrows.
Scene::Mark Scene::label_for(const Mark& pose, double width) const {
  Mark best{"label", 0, 0, 0, 0, pose.text};
  double most_room = -1;
  for (int side = 0; side < 16; ++side) {
    const double x = pose.x + 0.062 * width * std::cos(side * std::numbers::pi / 8);
    const double y = pose.y + 0.04 * width * std::sin(side * std::numbers::pi / 8);
    double room = width;
    for (std::size_t i = 0; i < marks_.size(); ++i) {
      const Mark& from = marks_[i];
      const Mark& to =
          i + 1 < marks_.size() && marks_[i + 1].layer == from.layer ? marks_[i + 1] : from;
      const double reach = pose_arrow * width;
      room = std::min(
          room, from.layer == "pose"
                    ? distance_to_segment(x - from.x, y - from.y, reach * from.dx, reach * from.dy)
                    : distance_to_segment(x - from.x, y - from.y, to.x - from.x, to.y - from.y));
    }
    if (room <= most_room) continue;
    most_room = room;
    best.x = x;
    best.y = y;
  }
  return best;
}

void Scene::append_rows(std::string& csv, int panel) const {
  const Box box = frame();
  const double width = box.right - box.left;
  const auto write = [&](const Mark& mark) {
    const auto rounded = [](double value) { return fmt::format("{:.11g}", value); };
    csv += fmt::format("{},{},{},{},{},{},", panel, mark.layer, rounded(mark.x), rounded(mark.y),
                       rounded(mark.dx), rounded(mark.dy));
    csv += data_text(mark.text) + '\n';
  };

  write({"frame", box.left, box.bottom, width, box.top - box.bottom, title_});
  for (const Mark& mark : marks_) {
    if (mark.layer == "pose") {
      write({"arrow", mark.x, mark.y, pose_arrow * width * mark.dx, pose_arrow * width * mark.dy});
      write({"point", mark.x, mark.y});
      write(label_for(mark, width));
    } else {
      write(mark);
    }
  }
  if (!wind_) return;
  const double x = box.left + 0.06 * width;
  const double y = box.top - 0.055 * width;
  const double half = 0.04 * width;
  write({"wind", x - half * wind_->dx, y - half * wind_->dy, 2 * half * wind_->dx,
         2 * half * wind_->dy});
  write({"wind_label", x + 1.4 * half, y, 0, 0, wind_->text});
}

Figure scene_figure(const std::string& name, std::string caption,
                    const std::vector<Scene>& panels) {
  std::string csv = "panel,layer,x,y,dx,dy,text\n";
  int number = 0;
  for (const Scene& panel : panels) panel.append_rows(csv, ++number);
  return {name, std::move(caption), {{name + ".csv", csv}}};
}

}  // namespace trochoid::detail
