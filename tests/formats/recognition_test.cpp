#include "reading.hpp"

namespace hardflow::test {
namespace {

using TextPairs = std::initializer_list<std::pair<const char*, const char*>>;

void check_summaries(TextPairs cases, const ReadOptions& options = {}) {
  for (const auto& entry : cases) {
    CAPTURE(entry.first);
    CHECK(summary_of(entry.first, options) == entry.second);
  }
}

void check_refusals(TextPairs cases) {
  for (const auto& entry : cases) {
    const std::string error = error_of([&] { summary_of(entry.first); });
    CAPTURE(entry.first, error);
    CHECK(contains(error, entry.second));
  }
}

}  // namespace

TEST_CASE("each format is recognised however it was saved", "[formats]") {
  for (const char* text :
       {"% asym positive\n% 2 4 4\n1 2 7\n2 3 1\n", "% asym positive\n2 4 4\n1 2 7\n2 3 1\n",
        "p sp 4 2\na 1 2 7\na 2 3 1\n", "p min 4 2\nn 1 -3\na 1 2 0 7 9\na 2 3 0 1 9\n",
        "*Vertices 4\n*Arcs\n1 2 7\n*Arcslist\n2 3\n",
        "*Vertices 4\n*Matrix\n0 7 0 0\n0 0 1 0\n0 0 0 0\n0 0 0 0\n",
        "digraph { 1 -> 2 [capacity=7]\n2 -> 3; 4 }\n",
        "graph [ directed 1 node [ id 1 ] node [ id 2 ] node [ id 3 ] node [ id 4 ]\n"
        "edge [ source 1 target 2 value 7 ] edge [ source 2 target 3 ] ]\n",
        "{\"directed\": true, \"nodes\": [1, 2, 3, 4],\n\"edges\": [[1, 2, 7], {\"from\": 2, "
        "\"to\": 3}]}\n"}) {
    CAPTURE(text);
    for (const std::string& variant : as_people_save(text))
      CHECK(summary_of(variant) == "4: 1>2=7 2>3");
  }
}

TEST_CASE("the formats follow their specifications", "[formats]") {
  check_summaries(
      {{"% bip unweighted\n% 2 2 2\n1 1\n2 1\n", "4: 1-r1 2-r1"},
       {"p td 3 1\n1 2\n", "3: 1-2"},
       {"p 3 1\ne 1 2\n", "3: 1-2"},
       {"p cut 2 1\na 2 1 4\n", "2: 1-2=4"},
       {"p max 2 2\na 1 2 123456789012345678\na  2  1 010 \n", "2: 1>2=123456789012345678 2>1=10"},
       {"&BP_\n", "3: 0>1 1>2 2>0"},
       {"*Vertices 3\n1 \"a b\"\n2 c\n3 d\n*Arcs\n1 2\n*Edges\n2 3 4\n", "3: a b>c c>d=4 d>c=4"},
       {"*Vertices 3 1\n*Matrix\n0 5\n", "3: 1-3=5"},
       {"graph { a -- {b c} -- d:n; }", "4: a-b a-c b-d c-d"},
       {"graph { { edge [capacity=3] a -- b } b -- c; a -- b }", "3: a-b=4 b-c"},
       {"strict graph { a -- b [capacity=3]; b -- a [capacity=5] }", "2: a-b=5"},
       {R"(graph { "a\"" + "b" -- <c> /* -- d */ })", "2: a\"b-c"},
       {"graph [ node [ id 0 label \"&eacute;\" ] node [ id 1 label \"b\" ] edge [ source 0 target "
        "1 ] ]",
        "2: \xc3\xa9-b"},
       {R"({"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1, "value": 2}]})",
        "2: a-b=2"},
       {"@nodes\nlabel\n\"\\x41\"\n\"\\102\"\n@edges\n+capacity -capacity\nA B 7 3\n",
        "2: A>B=7 B>A=3"},
       {"<graphml><key id='c' for='edge' attr.name='capacity'/><graph><node id='a'><graph><node "
        "id='b'/></graph></node>"
        "<edge source='a' target='b'><data key='c'>1<!-- "
        "-->2<![CDATA[3]]></data></edge></graph></graphml>",
        "2: a-b=123"}});
  check_summaries({{"Old Town,Mill,Quay\nMill\nNew Town\n", "4: Old Town-Mill Old Town-Quay"},
                   {"a: b c\nb: a\nc: a\n", "3: a-b a-c"}},
                  {Format::adjlist});
}

TEST_CASE("what is not read is refused by name, or with its first line", "[formats]") {
  check_refusals(
      {{"version https://git-lfs.github.com/spec/v1\noid sha256:01\nsize 4\n", "Git LFS"},
       {"<!DOCTYPE html>\n<html>\n", "HTML"},
       {"3 5\n1 2 3\n3 4\n2 4 5\n", "hypergraph"},
       {"1 hub\n2 relay\n#\n1 2\n", "TGF"},
       {"3 4\n1 2 3\n2 3 4\n1 3 4\n", "hypergraph"},
       {"nodedef>name\na\n", "GDF"},
       {"# a\nb 2\n# b\nc 4\n", "LGL"},
       {"a pp b\nb pd c\n", "SIF"},
       {"SECTION Graph\nNodes 2\n", "SteinLib"},
       {",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "adjacency matrix"},
       {"a b c d\nb d\nc d a\nd\n", "--input-format adjlist"},
       {"# notes\nDear reader\nthis is a letter\nand\nno graph at all, sorry\n",
        "input:2: no format that hardflow reads starts with 'Dear reader'"},
       {"width = 3\nheight = 4\n", "no format"},
       {"p foo 3 1\n1 2\n", "input:1: expected \"p KIND N M\""},
       {"% sym unweighted\n% 3 3 3\n1 2\n", "truncated"},
       {"graph {\na -- b\n", "truncated"},
       {"graph {\na -> b }", "input:2: expected '--'"},
       {"graph [\nnode [ id 1 ]\n", "truncated"},
       {"{\"links\": [\n{\"source\": 1", "input:2: the JSON is damaged"},
       {">>graph6<<Cx\nCx\n", "more than one graph"}});
}

TEST_CASE("two plausible readings of a table are named with their option", "[formats]") {
  const char* const numbered = "link,here,there\n1,5,6\n2,6,7\n3,5,7\n";
  const char* const marked = "a,b\n#tag,b\n";
  const char* const measured = "from,to,speed,cost\na,b,7,3\n";
  check_refusals({{numbered, "(--columns 2,3)"},
                  {marked, "--comments no"},
                  {measured, "--capacity-attribute"},
                  {"5 4 2\n1 2 3\n2 4 1\n1 3 2\n3 5 5\n", "--header yes"},
                  {"from,to\na,b\nOld Town\n", "input:3: expected two nodes"},
                  {"a;b;1,500\n", "thousands separator"}});
  ReadOptions options;
  options.columns = {"There", "here", "link"};
  check_summaries({{numbered, "3: 5-6 5-7=3 6-7=2"}}, options);
  options.columns = {"2", "3"};
  check_summaries({{numbered, "3: 5-6 5-7 6-7"}, {"x a b\nx b c\n", "3: a-b b-c"}}, options);
  options = {};
  options.comments = false;
  check_summaries({{marked, "3: a-b b-#tag"}}, options);
  options.capacity_attribute = "speed";
  check_summaries({{measured, "2: a-b=7"}, {"graph { a -- b [speed=7, capacity=2] }", "2: a-b=7"}},
                  options);
  options.capacity_attribute = "none";
  check_summaries({{measured, "2: a-b"}, {"a b 5\n", "2: a-b"}}, options);
  check_summaries({{"a,#x\n#x,b\n# b,c\n", "3: a-#x #x-b"},
                   {"# weight source target\n5 1 2\n", "2: 1-2=5"},
                   {"Stop A;Stop B;Seats\nx;y;120\n", "2: x-y=120"},
                   {"link,site_a,site_b\n1,5,6\n2,6,7\n3,5,7\n", "3: 5-6 5-7 6-7"},
                   {"5 4\n1 2\n1 3\n2 4\n3 4\n", "5: 1-2 1-3 2-4 3-4"},
                   {"\tfrom\tto\n0\ta\tb\n1\tb\tc\n", "3: a-b b-c"},
                   {"1 3\n1 2\n", "3: 1-2 1-3"},
                   {"r1 r2\ns1 s2\n", "4: r1-r2 s1-s2"},
                   {"a -> b\nb -> c\n", "3: a>b b>c"},
                   {"in,set {1}\nin,set {}\n", "3: in-set {1} in-set {}"},
                   {"R\xc3\xa0"
                    "dio 1,5\n5,6\n",
                    "3: R\xc3\xa0"
                    "dio 1-5 5-6"},
                   {"a e\xcc\x81\n\xc3\xa9 b\n", "3: a-e\xcc\x81 e\xcc\x81-b"}});
}

TEST_CASE("decimal capacities are scaled exactly, or refused", "[formats]") {
  const ScaledNetwork scaled =
      parse_graph("a b 3\nb c 0.25\nc d 1e-3\nd e inf\n").scaled_network(Capacities::edges);
  std::string texts;
  for (const Capacity capacity : to_graph(*scaled.network).edge_capacities)
    texts += scaled.scale.text(capacity) + " ";
  CHECK(texts == "3 0.25 0.001 inf ");
  for (const char* text :
       {"a b 0.5\nb c 9223372036854775807\n", "a b 9223372036854775807\nb c 0.5\n",
        "a b 9223372036854775807\nb c inf\n", "a b 1e-19\n"}) {
    CHECK(contains(error_of([&] { parse_graph(text).scaled_network(Capacities::edges); }),
                   "64 bits"));
  }
}

TEST_CASE("a label finds its node if no other has it", "[formats]") {
  const NodeNames names =
      parse_graph("graph { n0 [label=Elm]; n1 [label=Oak]; n2 [label=Oak] }").names;
  CHECK(names.at("Elm") == 0);
  CHECK(contains(error_of([&] { names.at("Oak"); }), "'n1' and 'n2'"));
  const GraphFile shifted = parse_graph("*Vertices 2\n1 0\n2 1\n*Edges\n");
  CHECK(shifted.names.at("1") == 1);
  CHECK_FALSE(shifted.names.find("2"));
  CHECK(contains(shifted.notes.at(0), "--node-names ids"));
}

}  // namespace hardflow::test
