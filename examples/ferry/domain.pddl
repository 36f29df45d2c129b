(define (domain ferry)
  (:requirements :strips :typing)
  (:types car bank)
  (:predicates (route ?a ?b - bank) (moored ?b - bank) (parked ?c - car ?b - bank) (aboard ?c - car) (empty))
  (:action sail
    :parameters (?a ?b - bank)
    :precondition (and (route ?a ?b) (moored ?a))
    :effect (and (moored ?b) (not (moored ?a))))
  (:action board
    :parameters (?c - car ?b - bank)
    :precondition (and (parked ?c ?b) (moored ?b) (empty))
    :effect (and (aboard ?c) (not (parked ?c ?b)) (not (empty))))
  (:action land
    :parameters (?c - car ?b - bank)
    :precondition (and (aboard ?c) (moored ?b))
    :effect (and (parked ?c ?b) (empty) (not (aboard ?c)))))
