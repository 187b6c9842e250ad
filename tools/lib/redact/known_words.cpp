#include "known_words.hpp"

#include <set>

#include "namespaces.hpp"
#include "pidflo/raw_xml.hpp"
#include "registries.hpp"
#include "vocabulary.hpp"

namespace pidflo::tools {
namespace {

using Words = std::set<std::string, std::less<>>;

constexpr std::string_view neutral_words =
    "anonymous unknown unavailable restricted private withheld asterisk null undefined none yes no true false "
    "localhost invalid example com net org udp tcp tls ws wss sctp sos test police fire ambulance ecall automatic "
    "marine poison physician ";

constexpr std::string_view sip_words =
    "sip sips tel urn pres cid http https held geo uuid mailto service emergency nena uid callid incidentid gsma "
    "imei mac invite ack bye cancel options register prack update info message refer subscribe notify publish via "
    "from to call id cseq contact max forwards route record allow events supported require unsupported accept "
    "language user agent server date expires min se session rseq rack priority resource esnet psap callback "
    "urgent normal non privacy header critical reason warning retry after subject organization event subscription "
    "state geolocation routing error p x asserted preferred identity remote party diversion history referred by "
    "replaces authorization proxy www authenticate authentication charging vector icid access network cellular "
    "latitude longitude path early media mime version content type description length disposition encoding transfer a "
    "b c d e "
    "f i j k l m o q r s t u v y digest basic bearer username realm nonce cnonce response opaque algorithm md5 "
    "sha qop auth nc stale tag branch received rport lr transport maddr ttl phone dialstring context cpc ordinary "
    "purpose cause text screen off full calling called counter index loc src instance reg ob gr refresher uac uas "
    "active pending terminated noresource rejected deactivated probation giveup timer 100rel outbound gruu "
    "histinfo norefersub precondition utran cell cgi ci 3gpp 3gpp2 femto fdd tdd geran nr ieee application "
    "multipart mixed related alternative signed sdp pidf plain html isup itu t92 ansi gr317 pkcs7 signature "
    "external body ims octet stream msd boundary charset utf iso us ascii windows start protocol micalg handling "
    "optional required signal render reference base64 quoted printable binary 7bit 8bit gzip deflate gmt mon tue "
    "wed thu fri sat sun jan feb mar apr may jun jul aug sep oct nov dec trying ringing is being forwarded queued "
    "progress ok accepted multiple choices moved permanently temporarily use bad request unauthorized payment "
    "forbidden not found method allowed acceptable timeout gone entity too large long scheme extension interval "
    "small brief location information leg transaction does exist loop detected many hops address incomplete "
    "ambiguous busy here undecipherable internal implemented gateway time out everywhere decline declined "
    "anywhere cannot process clearing ";

constexpr std::string_view sdp_words =
    "in ip4 ip6 audio video image rtp avp savp savpf avpf dtls udptl t38 t140 red rtpmap fmtp ptime maxptime "
    "sendrecv sendonly recvonly inactive rtcp mux fb mid ssrc cname crypto aes cm hmac sha1 gcm aead inline "
    "fingerprint setup actpass passive ice ufrag pwd candidate typ host srflx relay pcmu pcma g722 g729 g723 gsm "
    "amr wb opus ilbc telephone cn h264 vp8 annexb as ";

constexpr std::string_view product_words =
    "pbx kamailio opensips freeswitch freepbx fpbx pjsip pjsua sipp sofia baresip linphone yealink polycom poly "
    "cisco avaya mitel grandstream snom fanvil audiocodes mediant ribbon sonus oracle teams microsoft zoom 3cx "
    "broadworks ";

/// Those that the bundled schemas lack: older and mistaken forms, the names of vCard, and what registries list.
constexpr std::string_view xml_words =
    "xml xmlns encoding standalone doctype system public cdata schemalocation nonamespaceschemalocation nil ogc "
    "def crs epsg uom wgs84 coordinates civicloc extentof centerof dataprovider lis assist default cls geodetic "
    "2d 3d vcard vcards fn n adr email parameters given surname cldxf cldxf2 telecom provider client relay "
    "telematics business residence fixed mobile nomadic wireless pots mlts hosted local digital cordless "
    "softphone smartphone tablet laptop desktop satellite sensor meid esn imsi udi rfid sn emergencycalldatareference "
    "emergencycalldatavalue ref purpose emergencyrouting emergencydispatch any civic locationuri ";

void add_words_of(std::string_view text, Words& words) {
  while (!text.empty()) {
    const std::size_t length = span(text, is_alnum);
    if (length > 0) words.insert(to_lower(text.substr(0, length)));
    text.remove_prefix(std::min(text.size(), length + 1));
  }
}

/// The names and the enumerated values of a bundled schema, and of those that it imports.
void add_words_of_schema(std::string_view file_name, Words& words, Words& files_read) {
  if (!files_read.emplace(file_name).second) return;
  for (std::string_view rest = bundled_schema(file_name); !rest.empty();) {
    const std::string_view before = take_until(rest, '"');
    const std::string_view value = take_until(rest, '"');
    if (ends_with(before, " name=") || ends_with(before, " value=")) add_words_of(value, words);
    if (ends_with(before, "schemaLocation=")) add_words_of_schema(value, words, files_read);
  }
}

Words all_protocol_words() {
  Words words;
  for (const std::string_view list :
       {neutral_words, sip_words, sdp_words, product_words, xml_words, detail::method_tokens})
    add_words_of(list, words);
  for (const auto& known : detail::namespace_names) add_words_of(concat(known.prefix, ' ', known.uri), words);
  Words files_read;
  for (const std::string_view schema : {bundled_schema_name, std::string_view("ng911.xsd")})
    add_words_of_schema(schema, words, files_read);
  return words;
}

}  // namespace

bool is_neutral_word(std::string_view word) {
  static const Words words = [] {
    Words listed;
    add_words_of(neutral_words, listed);
    return listed;
  }();
  return words.count(word) > 0;
}

bool is_protocol_word(std::string_view word) {
  static const Words words = all_protocol_words();
  return words.count(word) > 0;
}

}  // namespace pidflo::tools
