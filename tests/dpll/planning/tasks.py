"""Small PDDL tasks whose answers are known. Each function returns the domain and the problem as open files."""

from io import StringIO


def files(predicates, rest, objects, initial, goal, metric=False):
    functions = "(:functions (total-cost) (toll ?x ?y))" * metric
    domain = f"(define (domain d) (:requirements :adl) (:predicates {predicates}) {functions} {rest})"
    aim = f"(:goal {goal})" + "(:metric minimize (total-cost))" * metric
    return StringIO(domain), StringIO(f"(define (problem p) (:domain d) (:objects {objects}) (:init {initial}) {aim})")


def saved(folder, task):
    paths = folder / "domain.pddl", folder / "problem.pddl"
    for path, file in zip(paths, task, strict=True):
        path.write_text(file.getvalue())
    return paths


def counter(bits):
    """Its only plan has 2^bits - 1 actions."""
    atoms = [f"(b{i})" for i in range(bits)]
    actions = "".join(
        f"(:action carry{i} :parameters () :precondition (and (not {atom}) {' '.join(atoms[:i])})"
        f" :effect (and {atom} {' '.join(f'(not {low})' for low in atoms[:i])}))"
        for i, atom in enumerate(atoms)
    )
    return files(" ".join(atoms), actions, "", "", f"(and {' '.join(atoms)})")


def seats(people, places, goal="(forall (?p) (imply (person ?p) (sits ?p)))"):
    sit = """(:action sit :parameters (?p ?s) :precondition (and (person ?p) (not (sits ?p)) (free ?s))
             :effect (and (sits ?p) (not (free ?s))))"""
    names = [f"p{i}" for i in range(people)], [f"s{i}" for i in range(places)]
    initial = " ".join([*(f"(person {x})" for x in names[0]), *(f"(free {x})" for x in names[1])])
    return files("(person ?p) (free ?s) (sits ?p)", sit, " ".join(names[0] + names[1]), initial, goal)


def roads(tolls, start, end):
    go = """(:action go :parameters (?x ?y) :precondition (at ?x)
            :effect (and (not (at ?x)) (at ?y) (increase (total-cost) (toll ?x ?y))))"""
    towns = " ".join(sorted({town for road in tolls for town in road}))
    initial = f"(at {start}) " + " ".join(f"(= (toll {a} {b}) {toll})" for (a, b), toll in tolls.items())
    return files("(at ?x)", go, towns, initial, f"(at {end})", metric=True)


def grid(wires, goal):
    """Power flows from `plant` over closed wires, in both directions, so a ring of them could seem to feed itself."""
    rest = """(:derived (fed ?x) (or (source ?x) (exists (?y) (and (fed ?y) (or (closed ?x ?y) (closed ?y ?x))))))
              (:action close :parameters (?x ?y) :precondition (wire ?x ?y) :effect (closed ?x ?y))"""
    nodes = " ".join(sorted({"plant", *(node for wire in wires for node in wire)}))
    initial = "(source plant) " + " ".join(f"(wire {a} {b})" for a, b in wires)
    return files("(fed ?x) (source ?x) (wire ?x ?y) (closed ?x ?y)", rest, nodes, initial, goal)


def too_large():
    """Grounding it would give 40^8 actions."""
    parameters = " ".join(f"?x{i}" for i in range(8))
    action = f"(:action a :parameters ({parameters}) :effect (done {parameters}))"
    return files(f"(done {parameters})", action, " ".join(f"o{i}" for i in range(40)), "", f"(done {'o1 ' * 8})")
