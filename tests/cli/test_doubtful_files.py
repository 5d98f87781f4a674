"""Files with a second reading: each gives the right flow, a note or a refusal."""

from pathlib import Path

import pytest

EDGES = "--capacities edges"
D3 = '{"nodes":[{"name":"%s"},{"name":"%s"},{"name":"%s"}],"links":[%s]}'
LINKS = '{"source":"1","target":"2"},{"source":"2","target":"3"}'


@pytest.mark.parametrize("text, options, value", [
    (D3 % (1, 2, 3, LINKS), "--pair 1,3", 1),
    ("a -> b 3\nb -> c 4\n", "--pair c,a --columns 1,3,4", 0),
    ("a -> b 3\nb -> c 4\n", "--pair a,c --columns 1,3,4", 3),
    ("a <- b\nb <- c\n", "--pair c,a", 1), ("a <- b\nb <- c\n", "--pair a,c", 0),
    ('{"edges":[{"source":"a","target":"b","properties":{"capacity":5}}]}',
     f"--pair a,b {EDGES}", 5),
    ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 data [ capacity 3 ] ] ]\n",
     f"--pair 1,2 {EDGES}", 3),
    ("ann bob x1\ncy bob x2\ncy dee x3\nann dee x4\n", "--pair ann,cy", 2)])
def test_the_right_flow(hardflow, text, options, value):
    assert hardflow(f"solve - {options}", input=text).stdout == f"{value}\n"


@pytest.mark.parametrize("name, text, options, note", [
    ("g", "a b 0 {'length': 20}\nb c 0 {'length': 30}\n", EDGES, "multigraph's key"),
    ("g", "a b 3\nb c 4\n", f"--columns 1,2 {EDGES}", "numbers in column 3"),
    ("g", "*vertices 2\n1 a\n2 b\n*edges\n1 2 1.0 bandwidth 7\n", EDGES, "bandwidth"),
    ("g.adjlist", "a,b c;d e\nc;d e\ne\n", "", "is one name")])
def test_a_note(hardflow, name, text, options, note):
    Path(name).write_text(text)
    assert note in hardflow(f"solve {name} --all-pairs {options}").stderr


@pytest.mark.parametrize("name, text, cause", [
    ("g", "1 2;\n2 3;\n", "part of a name"), ("g", "[1, 2]\n[2, 3]\n[3, 1]\n", "is cut"),
    ("g.adjlist", "0: [1, 2]\n1: [2]\n", "expected a node"),
    ("g", "[[0,1,1],[1,0,1],[1,1,0]]", "adjacency matrix"),
    ("g", D3 % (2, 0, 1, '{"source":0,"target":1}'), "--node-names")])
def test_a_refusal(hardflow, name, text, cause):
    Path(name).write_text(text)
    assert cause in hardflow.error(f"solve {name} --all-pairs")
