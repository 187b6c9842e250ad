#include "history/whole_lists.hpp"

namespace pidflo::tools {

void WholeLists::add(const Payload& payload, std::size_t place, const std::string& origin) {
  using Content = ProviderList::Content;
  if (!payload.page || payload.page->number > payload.page->count) return;
  const Page page = *payload.page;
  const Content content =
      !payload.addresses.empty() ? Content::addresses
      : payload.endpoints.empty()
          ? Content::nothing
          : Content::endpoints;
  const auto last =
      std::find_if(lists_.rbegin(), lists_.rend(), [&](const ProviderList& list) { return list.content == content; });
  const bool goes_on = last != lists_.rend() && last->page_count == page.count && last->pages.count(page.number) == 0;
  ProviderList& list = goes_on ? *last : lists_.emplace_back(ProviderList{content, page.count, origin});
  list.pages.insert(page.number);
  list.payloads.insert(place);
  for (const ProvisionedAddress& address : payload.addresses)
    list.time = std::max(list.time, address.event.time.value_or(list.time));
  for (const ProvisionedEndpoint& endpoint : payload.endpoints)
    list.time = std::max(list.time, endpoint.event.time.value_or(list.time));
}

std::vector<const ProviderList*> WholeLists::of(ProviderList::Content content) const {
  constexpr std::size_t most_lists = 16;
  std::vector<const ProviderList*> found;
  for (auto list = lists_.rbegin(); list != lists_.rend() && found.size() < most_lists; ++list) {
    if (list->content == content && list->pages.size() == list->page_count) found.push_back(&*list);
  }
  // An empty list does not say what it is of, but addresses come before their endpoints.
  return found.empty() && content == ProviderList::Content::addresses ? of(ProviderList::Content::nothing) : found;
}

}  // namespace pidflo::tools
