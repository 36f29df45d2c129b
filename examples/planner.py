"""Plans for a PDDL task through `dpll.planning`. `dpll plan` does the same, with more options.

python -m examples.planner examples/ferry/domain.pddl examples/ferry/three-cars.pddl
"""

import argparse
import sys

from dpll.planning import PddlError, plan


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m examples.planner", description="Print a plan for a PDDL task.")
    parser.add_argument("domain")
    parser.add_argument("problem")
    parser.add_argument("--cheapest", action="store_true", help="Ctrl-C gives the best so far")
    arguments = parser.parse_args()
    try:
        answer = plan(arguments.domain, arguments.problem, cheapest=arguments.cheapest)
    except (PddlError, OSError, ImportError, MemoryError) as error:
        sys.exit(f"error: {error}")
    if answer.actions is None:
        print("there is no plan that reaches", *answer.conflicting_goals or ())
        return 1
    if arguments.cheapest:
        print(f"; cost = {answer.cost}, at least {answer.lower_bound}")
    sys.stdout.writelines(f"{action}\n" for action in answer.actions)
    return 0


if __name__ == "__main__":
    sys.exit(main())
