#include "check/report/failure_list.hpp"

#include "check/run/candidate.hpp"
#include "check/run/plain_double.hpp"

namespace kerrangles::check {

io::Writer& FailureList::writer(const Task& task) {
  if (writer_) return *writer_;
  std::vector<io::Column> columns = {{"number"}};
  for (const std::string& name : task.inputs) columns.push_back({name});
  for (const char* name : {"region", "quantity", "outcome", "known", "answer", "reference"})
    columns.push_back({name});
  for (const std::string_view name : metric::names) columns.push_back({std::string(name)});
  columns.push_back({"detail"});
  return writer_.emplace(output_, io::Format::csv, columns);
}

void FailureList::add(const Task& task, const Case& item) {
  Cells texts = item.inputs;
  texts.resize(task.inputs.size());
  texts.insert(texts.begin(), std::to_string(item.number));
  texts.insert(texts.end(), {item.region, item.quantity, std::string(name_of(item.outcome)),
                             item.known ? "yes" : "no", item.answer, item.reference});
  for (std::size_t m = 0; m < metric::count; ++m) texts.push_back(item.errors ? (*item.errors)[m].str() : "");
  texts.push_back(item.detail);
  std::vector<io::Cell> cells;
  cells.reserve(texts.size());
  for (const std::string& text : texts) {
    // An expression such as -1+1 is a number to us, but a formula to a spreadsheet.
    const bool is_plain = plain_double(text) && !read_reply(text).failure;
    cells.push_back({text, is_plain ? io::Cell::Kind::number : io::Cell::Kind::text});
  }
  io::Writer& rows = writer(task);
  rows.write(rows.format(cells));
}

void FailureList::commit(const Task& task) {
  writer(task).finish();
  output_.commit();
}

}  // namespace kerrangles::check
