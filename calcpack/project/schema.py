"""The keys of a project file. Values under `inputs` and `materials` are read by the methods' declarations."""

from typing import Annotated

from pydantic import Field

from calcpack.project.nodes import Map
from calcpack.project.sections import (
    EMPTY,
    LISTED,
    Id,
    Pairs,
    Reader,
    Section,
    Words,
    WordsList,
    one_of,
    read_map,
    read_text,
)

FORMAT = 1
ROLES = {"made": "Made by", "checked": "Checked", "reviewed": "Reviewed", "approved": "Approved"}

Inputs = Annotated[Map, Reader(read_map, {"x-calcpack": "inputs"})]
Materials = Annotated[Map, Reader(read_map, {"x-calcpack": "materials"})]
MethodId = Annotated[Words, Reader(read_text, {"x-calcpack": "method"})]
Units = Annotated[str, one_of("US", "SI")]


class OwnStep(Section):
    name: Words = Field(description="The result's symbol, such as sigma_n.")
    formula: Words = Field(description="An expression, such as gamma * h * cos(beta).")
    unit: Words = EMPTY
    says: Words = EMPTY


class Case(Section):
    id: Id = Field(description="A short name, such as long_term.")
    title: Words = EMPTY
    text: Words = EMPTY
    method: MethodId = EMPTY
    use: WordsList = ()
    inputs: Inputs = Field(default_factory=Map)
    steps: Annotated[tuple[OwnStep, ...], LISTED] = ()
    require: WordsList = ()


class Calculation(Section):
    id: Id = Field(description="A short name, such as stability.")
    subject: Words = Field(description="The subject for the title block.")
    ref: Words = EMPTY
    date: Words = EMPTY
    units: Units = ""
    made_by: Words = EMPTY
    checked_by: Words = EMPTY
    reviewed_by: Words = EMPTY
    approved_by: Words = EMPTY
    objective: WordsList = ()
    given: WordsList = ()
    section: WordsList = ()
    assumptions: WordsList = ()
    method: WordsList = ()
    use: WordsList = ()
    inputs: Inputs = Field(default_factory=Map)
    cases: Annotated[tuple[Case, ...], LISTED] = ()
    conclusion: WordsList = ()

    def typed_name(self, role: str) -> str:
        return str(getattr(self, f"{role}_by"))


class Firm(Section):
    name: Words = EMPTY
    address: Words = EMPTY
    registration: Words = EMPTY


class Head(Section):
    title: Words = Field(description="The project's title.")
    job: Words = Field(description="The job number.")
    units: Units = Field(description="US or SI.")
    client: Words = EMPTY
    site: Words = EMPTY
    permit: Words = EMPTY
    date: Words = EMPTY
    status: Annotated[str, one_of("draft", "final")] = "draft"
    paper: Annotated[str, one_of("letter", "A4")] = ""
    firm: Firm = Field(default_factory=Firm.model_construct)


class ProjectFile(Section):
    calcpack: Words = Field(description="The format version, as in calcpack: 1.")
    project: Head = Field(description="The title, job and units.")
    references: Pairs = Field(default_factory=Map)
    materials: Materials = Field(default_factory=Map)
    use: WordsList = ()
    inputs: Inputs = Field(default_factory=Map)
    calculations: Annotated[tuple[Calculation, ...], LISTED] = Field(description="A list of calculations.")
