// From a link-layer frame down through tunnels and IP to SIP.
#pragma once

#include "capture/fragments.hpp"
#include "capture/packet_file.hpp"
#include "capture/sctp.hpp"
#include "capture/tcp.hpp"

namespace pidflo::tools {

class Dissector {
 public:
  explicit Dissector(const MessageSink& sink);

  /// `loss` says why the packet is short, if it is.
  void add(const Packet& packet, Loss loss);
  /// Reports what is still unfinished.
  void finish(bool file_cut_off);
  /// About how much memory the unfinished datagrams and streams take.
  [[nodiscard]] std::size_t held() const { return fragments_.held() + streams_.held(); }

 private:
  static constexpr unsigned deepest_layering = 24;

  /// Returns whether there were any.
  bool read_abandoned();
  void link(std::uint32_t type, Bytes frame);
  void exported_pdu(Bytes pdu);
  void ethernet(Bytes frame);
  void ether_type(std::uint32_t type, Bytes payload);
  void ip(Bytes packet);
  void ipv4(Bytes packet);
  void ipv6(Bytes packet);
  void fragment(const Fragment& piece);
  void reassembled(const Datagram& datagram);
  void ip_payload(std::uint32_t protocol, Bytes payload);
  void netfilter_log(Bytes frame);
  void gre(Bytes packet);
  void esp(Bytes packet);
  /// Returns whether the port is that of a tunnel.
  bool udp_tunnel(Bytes payload);
  void gtp(Bytes packet);
  void tzsp(Bytes packet);
  bool hides_an_invite(Bytes payload);
  void udp(Bytes datagram);
  void tcp(Bytes segment);
  /// Looks for an IP packet in bytes that no dissector claims, and failing that reports what seems to be a call.
  void undecoded(Bytes bytes);

  const MessageSink& sink_;
  FragmentReassembler fragments_;
  TcpReassembler streams_;
  SctpReassembler associations_;
  std::vector<Datagram> abandoned_;
  Time last_expiry_{};
  Origin origin_;
  Loss loss_ = Loss::none;
  unsigned layers_ = 0;
  std::set<std::uint32_t> reported_link_types_;
  bool tls_reported_ = false;
  bool unreadable_reported_ = false;
};

}  // namespace pidflo::tools
