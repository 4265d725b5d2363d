"""List what a pydantic class declares, at every depth."""

import json


def declared(subject, kind):
    """By dotted path: each table's keys, and each key's choices and default."""
    schema = kind.model_json_schema()
    found = {}

    def visit(path, node):
        if "$ref" in node:
            visit(path, schema["$defs"][node["$ref"].rpartition("/")[2]])
        offered = [f"choice {each}" for each in node.get("enum", ())]
        if "const" in node:
            offered.append(f"choice {node['const']}")
        if isinstance(node.get("default"), str | int | float | list):
            offered.append(f"default {json.dumps(node['default'])}")
        if offered := [*node.get("properties", ()), *offered]:
            found.setdefault(path, []).extend(offered)
        for key, child in node.get("properties", {}).items():
            visit(f"{path}.{key}", child)
        for child in node.get("anyOf", ()):
            visit(path, child)
        for word, step in (("items", "[]"), ("additionalProperties", ".NAME")):
            if isinstance(node.get(word), dict):
                visit(path + step, node[word])

    visit(subject, schema)
    return found
