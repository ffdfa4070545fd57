// Other machines cannot connect, since it listens on 127.0.0.1 alone. Other users of this machine,
// and other sites in the browser, lack the secret in the address. A site that points its own name
// at 127.0.0.1 sends that name as Host, and one that has learnt the secret sends its Origin.
#include "explorer/server.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <httplib.h>

#include <cerrno>
#include <cstring>
#include <random>
#include <stdexcept>
#include <utility>

namespace trochoid::detail::exploring {
namespace {

constexpr const char* loopback = "127.0.0.1";
constexpr std::size_t longest_address = 4096;
// A browser opens six connections, and a tab that waits for a slow solver holds a few.
constexpr std::size_t connections = 24;

std::string new_secret() {
  std::random_device source("/dev/urandom");
  return fmt::format("/{:08x}{:08x}{:08x}{:08x}/", source(), source(), source(), source());
}

// In a time that does not tell how much of a guess was right.
bool starts_with_secret(std::string_view path, std::string_view secret) {
  if (path.size() < secret.size()) return false;
  int difference = 0;
  for (std::size_t i = 0; i < secret.size(); ++i) difference |= path[i] ^ secret[i];
  return difference == 0;
}

WebAnswer guarded_answer(const httplib::Request& request, const std::string& host,
                         const std::string& secret, const WebSite& site) {
  const auto refusal = [](int status, std::string_view why) {
    return WebAnswer{"text/plain", fmt::format("{}\n", why), status};
  };
  const auto is_only = [&](const char* header, const std::string& value) {
    return request.get_header_value_count(header) == 1 && request.get_header_value(header) == value;
  };
  if (!is_only("Host", host) ||
      (request.has_header("Origin") && !is_only("Origin", "http://" + host)))
    return refusal(403, "This server answers only its own page, at 127.0.0.1.");
  if (!starts_with_secret(request.path, secret))
    return refusal(404, "Open the whole address that trochoid explore printed.");
  if (request.method != "GET") return refusal(405, "This server takes only GET.");
  if (request.target.size() > longest_address)
    return refusal(414, fmt::format("An address may have {} bytes.", longest_address));
  return site(std::string_view(request.path).substr(secret.size()),
              {request.params.begin(), request.params.end()});
}

// The library would compress a body that it was given whole, which takes longer than a map does.
void send_answer(WebAnswer answer, httplib::Response& response) {
  response.status = answer.status;
  const std::size_t size = answer.body.size();
  response.set_content_provider(
      size, std::string(answer.type),
      [body = std::move(answer.body)](std::size_t offset, std::size_t length,
                                      httplib::DataSink& sink) {
        return offset < body.size() &&
               sink.write(&body[offset], std::min(length, body.size() - offset));
      });
}

// The library's default, SO_REUSEPORT, would let two servers share the port in silence.
void prepare_socket(int socket) {
  const int yes = 1;
  setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  fcntl(socket, F_SETFD, FD_CLOEXEC);
}

}  // namespace

void serve_locally(int port, const WebSite& site,
                   const std::function<void(const std::string&)>& announce) {
  httplib::Server server;
  server.new_task_queue = [] { return new httplib::ThreadPool(connections); };
  server.set_socket_options(prepare_socket).set_tcp_nodelay(true);
  // No body is ever read, so nothing that follows a request may be taken for another.
  server.set_keep_alive_max_count(1);
  server.set_default_headers(
      {{"Content-Security-Policy", "default-src 'self'; base-uri 'none'; frame-ancestors 'none'"},
       {"Cross-Origin-Resource-Policy", "same-origin"},
       {"X-Content-Type-Options", "nosniff"},
       {"Referrer-Policy", "no-referrer"},
       {"Cache-Control", "no-store"}});

  const int bound = port == 0 ? server.bind_to_any_port(loopback) : port;
  if (port == 0 ? bound < 0 : !server.bind_to_port(loopback, port)) {
    throw std::runtime_error(
        fmt::format("cannot listen on port {} of {}: {}", port, loopback, std::strerror(errno)));
  }
  const std::string host = bound == 80 ? loopback : fmt::format("{}:{}", loopback, bound);
  const std::string secret = new_secret();
  server.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
    // Every answer is sent whole, as HTTP allows. The library offers no other way to say so.
    const_cast<httplib::Request&>(request).ranges.clear();
    send_answer(guarded_answer(request, host, secret, site), response);
    return httplib::Server::HandlerResponse::Handled;
  });
  announce(fmt::format("http://{}{}", host, secret));
  if (!server.listen_after_bind()) throw std::runtime_error("the server could not go on listening");
}

}  // namespace trochoid::detail::exploring
