#include "support/graph_reading.hpp"

namespace ringstat::test {

TEST_CASE("an edge list is read as each program saves it", "[networks]") {
  for (const char* text :
       {"0 1\n1 2\n2 0\n2 3\n",
        "0 1 {}\n1 2 {'weight': 3, 'k': 'x y'}\n0 2 {}\n2 3 {}",
        "# Nodes: 4\n# FromNodeId\tToNodeId\n8\t9\n9\t8\n9\t10\n8\t10\n10\t11\n11\t10\n",
        "a b 0,5\nb c 1\nc a 2\nc d 1,25",
        "\xEF\xBB\xBFSource,Target,Type\r\nA,B,Undirected\r\nB,C,x\r\nC,A,\r\nC,D E,y\r\n,,\r\n",
        "Room 1,Room 2\nRoom 2,Room 3\nRoom 3,Room 1\nRoom 3,Room 4",
        "source,target\n0,1,2\n1,2,3\n2,3,1\n3,3,4",
        "id,node1,node2\n0,1,2\n1,2,3\n2,3,1\n3,3,4",
        "Line,From Bus,To Bus\n7,1,2\n1,2,3\n2,3,1\n3,3,4",
        "0,1\nAnn,Bob\nBob,Cid\nAnn,Cid\nCid,Dan",
        "source,target\na,b\nb,c\nsource,target\nc,a\nc,d",
        "weight;to;from\n1;a;b\n1;b;c\n1;a;c\n1;d;c",
        ",0,1\n0,5,6\n1,6,7\n2,5,7\n3,7,8",
        ("\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n\"3\" \"a\" \"c\"\n\"4\" \"c\" "
         "\"d\""),
        "u,v\n1,2\n2,3.0\n1,3\n3,4",
        "node1 node2\nAnn Bob\nBob Cid\nAnn Cid\nCid Dan  # a leaf",
        "1.000e+00 2.000e+00\n2.000e+00 3.000e+00\n1.000e+00 3.000e+00\n3.000e+00 4.000e+00",
        "(0, 0) (0, 1) {}\n(0, 1) (1, 0) {}\n(0, 0) (1, 0) {}\n(1, 0) (1, 1) {}",
        "# 0\n0 1\n0 2\n# 1\n1 2\n# 2\n2 3",
        "1 -- 2\n2 -- 3\n1 -- 3\n3 -- 4",
        "\"from\",\"to\"\n1,2\n2,1e+05\n100000,1\n1e+05,2e+05",
        "My network,,\n,,\nsource,target,weight\n1,2,5\n2,3,5\n3,1,2\n3,4,1",
        ",,My small network\n,,1,2\n,,2,3\n,,3,1\n,,3,4",
        "| from | to |\n|---|---|\n| a | b |\n| b | c |\n| c | a |\n| c | d |",
        "1,\t2\n2,\t3\n3,\t1\n3,\t4",
        "\"#a\",\"#b\"\n\"#b\",\"#c\"\n\"#c\",\"#a\"\n\"#c\",\"NA\"",
        "C#,D#\nD#,Room #1\nRoom #1,C#\nRoom #1,Room #2",
        "#from to\n1 2\n2 3\n#2 4\n3 1\n#5 1\n3 4",
        "score gene1 gene2\n7 a b\n8 b c\n7 c a\n9 c d",
        "% sym positive\n% 4 4 4\n1 2 1 3\n2 3 1 4\n1 3 2 1\n3 4 1 1",
        "# 4 vertices, 4 edges\n1 2\n2 1\n2 3\n3 2\n1 3\n3 1\n3 4\n4 3",
        "# part of a graph with 9 nodes\n1 2\n2 3\n1 3\n3 4"}) {
    CAPTURE(text);
    CHECK(read_graph(text).fingerprint() == fingerprint_of(kKite));
  }
}

TEST_CASE("a line that is no edge is refused", "[networks]") {
  check_graphs_refused({{"0 1 2\n1 2\n2 7 8 9", "line 2"},
                        {"0 1\n1\n", "two names"},
                        {"a,b\nb,\n", "two names"},
                        {"New York Boston\nNew Haven Boston", "quote"},
                        {"source,target\na,\"b\nc,d\ne,\"f", "quote"},
                        {"source,target\n#ai,#ml\nbob,#ml", "comment"},
                        {"source,target\n#ai,#ml\nbob,ann", "comment"},
                        {"a b\n%c b", "comment"},
                        {"a,b\nb,nan", "missing value"},
                        {"1,2\n2,#N/A", "missing value"},
                        {"1,2\n2,1.23457E+11", "rounded"},
                        {"1 2\n2 1.23457e+06", "rounded"},
                        {"1,2;\n2,3;\n3,1;", "no name"},
                        {"a->b b->c\nc->a c->d", "no name"},
                        {"# nothing\n", "no edge"}});
}

TEST_CASE("a file that may be something else than an edge list is refused", "[networks]") {
  check_graphs_refused(
      {{"Person,Friend\nAnn,Bob\nBob,Cid", "headings"},
       {"node1 node2\nnode3 node4\nnode4 node5", "headings"},
       {"year,seller,buyer\n1,2,3\n1,3,4", "which columns"},
       {"start end\nstart a\na end", "a site below"},
       {"a,b\nsource,target\nb,c", "above the header"},
       {"1,5,2\n2,2,3\n3,3,5", "number the rows"},
       {"source,target\n4,1,2\n1,2,3\n7,3,1", "without a heading"},
       {"source,from,to\nx,a,b", "more than two"},
       {"3 2\n1 2\n2 3", "count the sites"},
       {"4 4 3\n1 2 1\n2 3 1\n3 4 1", "count the sites"},
       {"0 3 2 2\n5 2 0 3", "matrix"},
       {"0 1 1 0\n0 0 1 0\n1 0 0 1\n0 0 0 0", "matrix"},
       {",0,1,2\n0,0,5,7\n1,6,0,0\n2,8,9,0", "matrix"},
       {",x,y\na,1,0\nb,1,1\nc,0,1", "matrix"},
       {"2 6\n1 3\n2 4\n3 5\n4 6\n5 1", "neighbours of one site"},
       {"1 a\n2 b\n3 c\n1 2\n2 3", "label"},
       {"edge 1 2\nedge 2 3\nedge 3 1", "third has sites"},
       {"0,0 0,1\n0,1 1,1\n0,0 1,0", "may be no site"},
       {"a b\t1\nb c\t1\nc a\t1", "may be no site"},
       {"# a\nx 1.5\ny 1.5", "may be no site"},
       {"1,2\n2,3\n3,1\nTotal,3", "'Total'"},
       {"1 -1\n2 1\n3 1\n4 2", "'-1'"},
       {"a b 1\nb c 0\nc a 1", "weight of 0"},
       {"a b {'weight': 1}\nb c {'weight': 0.0}\nc a {'weight': 1}", "weight of 0"},
       {"source,target,edge\na,b,True\na,c,False\nb,c,True", "false or missing"},
       {"Var1,Var2,value\na,b,1\nb,c,1\na,c,NA", "false or missing"},
       {"1 pp 3\n1 pp 4\n2 pp 5\n2 pd 6", "SIF"},
       {"a b {'weight': 2}\nb c {'wei", "cut short"},
       {"0,1,2,1\n1,2,4,3\n2,3,4,1", "number the rows"},
       {"to,from,x\na,a,F\na,b,T\na,c,F\nb,a,T\nb,b,F\nb,c,T\nc,a,F\nc,b,T\nc,c,F", "each pair"},
       {"# Nodes: 2\n1 2\n2 3", "declares 2 sites"},
       {"% sym unweighted\n% 3 3 3\n1 2\n2 3", "declares 3 edges"}});
}

TEST_CASE("the advice of a refusal leads to the right graph", "[networks]") {
  const auto as_edges = [](const char* text) {
    CHECK(contains(read_graph(text).told, "--graph-format edges"));
    return read_graph(text, GraphFormat::edges).fingerprint();
  };
  CHECK(as_edges("0,1\n1,2\n2,3") == fingerprint_of("ab bc cd"));
  CHECK(as_edges("3 2\n1 2\n3 1") == fingerprint_of("ab bc ca"));
  CHECK(as_edges("a b 1\nb c 0\nc a 1") == fingerprint_of("ab bc ca"));
  CHECK(contains(read_graph("5 2\n1 2\n2 3").told, "'# Nodes: 5 Edges: 2'"));
  CHECK(read_graph("# Nodes: 5 Edges: 2\n1 2\n2 3").graph->outline.sites == 5);
  CHECK(read_graph("1: 2 6\n2: 1 3\n3: 2 4\n4: 3 5\n5: 4 6\n6: 5 1").fingerprint() ==
        fingerprint_of("ab bc cd de ef fa"));
}

TEST_CASE("what is read but may not be meant gets a warning", "[networks]") {
  for (const auto& [text, part] : {std::pair{"a b\nb c\nc c", "self-loop at 'c'"},
                                   {"a b\nb a\nc d", "2 pieces: no path joins 'a' and 'c'"},
                                   {"# Nodes: 7\n0 1\n1 2", "has 7 sites, but its edges name 3"},
                                   {"0,1\n1,2\n2,0", "pandas"},
                                   {"5 7\n007 2\n2 5", "'7' and '007'"},
                                   {"Ann Bob\nBob ANN", "'Ann' and 'ANN'"},
                                   {"from,to\n1,2\n2,3\nTotal,3", "'Total'"},
                                   {"# Directed graph\n1 2\n2 3", "direction"}}) {
    const ReadGraph read = read_graph(text);
    CAPTURE(text, read.told);
    CHECK(read.was_warned);
    CHECK(contains(read.told, part));
  }
  const ReadGraph clean = read_graph("# Directed graph\na b\nb a");
  CHECK_FALSE(clean.was_warned);
  CHECK(contains(clean.told, "2 sites and 1 edge;"));
}

}  // namespace ringstat::test
