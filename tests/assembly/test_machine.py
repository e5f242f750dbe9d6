"""The proof of a whole machine fails when the machine is spoiled."""

from dataclasses import replace

import pytest

from gearcad import Pair
from gearcad.assembly.machine import MachineProof
from gearcad.assembly.parts import UP
from gearcad.design.design import analysis_of
from gearcad.geometry.pose import Pose

FRAMED = Pair(module=2, width=5, backlash=0.1, pinion={"teeth": 17}, gear={"teeth": 20}, frame={})
MACHINE = analysis_of(FRAMED).assembly


def without(*starts):
    instances = [each for each in MACHINE.instances if not each.part.startswith(starts)]
    names = {each.name for each in instances}
    steps = (
        replace(step, instances=[name for name in step.instances if name in names])
        for step in MACHINE.steps
    )
    return replace(MACHINE, instances=instances, steps=[step for step in steps if step.instances])


def moved(name, by):
    own = MACHINE.placed[name]
    instances = MACHINE.placed | {name: replace(own, pose=by @ own.pose)}
    return replace(MACHINE, instances=list(instances.values()))


def with_steps(change):
    return replace(MACHINE, steps=change(list(MACHINE.steps)))


def faults(assembly):
    findings = MachineProof(assembly).findings()
    return [
        f"{each.id} {each.subject}: {each.message}" for each in findings if each.status == "fail"
    ]


@pytest.mark.parametrize(
    ("assembly", "fault"),
    [
        (without("spacer", "collar"), "held pinion: nothing keeps it from moving along +Z -Z"),
        (without("spacer"), "held gear: it can come off along +Z -Z"),
        (moved("nut_m3_1", Pose.at(z=20)), "held nut_m3_1: nothing joins it"),
        (without("gear"), "driven pinion: nothing drives it"),
        (with_steps(lambda steps: steps[1:]), "back_plate: it is in 0 of the steps"),
        (with_steps(lambda steps: steps[::-1]), "on its way in, it is blocked"),
        (
            with_steps(lambda steps: [replace(step, direction=UP) for step in steps]),
            "assembly_steps pinion: on its way in",
        ),
    ],
)
def test_a_spoiled_machine_fails(assembly, fault):
    assert any(fault in each for each in faults(assembly))


def test_the_whole_machine_passes():
    assert not faults(MACHINE)
