"""The ways in which a newer API, or a newer reply, can let down a program written for an older."""


def breaks(old, new):
    """Each as a line. `old` and `new` are OpenAPI documents."""
    for path, methods in old["paths"].items():
        for method, was in methods.items():
            place, now = f"{method.upper()} {path}", new["paths"].get(path, {}).get(method)
            if now is None or now["operationId"] != was["operationId"]:
                yield f"{place} is gone"
                continue
            comparison = _Comparison(old, new)
            yield from comparison.of(_parameters(was), _parameters(now), place, sent=True)
            for kind, body in was.get("requestBody", {}).get("content", {}).items():
                given = now.get("requestBody", {}).get("content", {}).get(kind, {})
                yield from comparison.of(body["schema"], given.get("schema"), place, sent=True)
            for status, reply in was["responses"].items():
                if status not in now["responses"]:
                    yield f"{place} no longer answers {status}"
                    continue
                for kind, body in reply.get("content", {}).items():
                    given = now["responses"][status].get("content", {}).get(kind, {})
                    yield from comparison.of(body["schema"], given.get("schema"), place, sent=False)


def _parameters(operation):
    listed = operation.get("parameters", [])
    return {
        "properties": {one["name"]: one["schema"] for one in listed},
        "required": [one["name"] for one in listed if one.get("required")],
    }


class _Comparison:
    def __init__(self, old, new):
        self.documents, self.seen = (old, new), set()

    def of(self, was, now, place, *, sent):
        """What is `sent` may only be allowed more; a reply may only promise more."""
        if now is None:
            yield f"{place} is gone"
            return
        if (name := was.get("$ref")) and (name, sent) in self.seen:
            return
        self.seen.add((name, sent))
        was, now = map(_resolved, (was, now), self.documents)
        if was.get("type") != now.get("type"):
            yield f"{place} has another type"
        narrow, wide = (was, now) if sent else (now, was)
        if narrow.get("nullable") and not wide.get("nullable"):
            yield f"{place} has changed as to null"
        for name in set(wide.get("required", ())) - set(narrow.get("required", ())):
            yield f"{place}.{name} is {'now' if sent else 'no longer'} required"
        if sent and "enum" in now and not set(was.get("enum", [object])) <= set(now["enum"]):
            yield f"{place} takes fewer values"
        if sent and now.get("maxLength", 1e99) < was.get("maxLength", 1e99):
            yield f"{place} must be shorter"
        for name, inner in was.get("properties", {}).items():
            yield from self.of(
                inner, now.get("properties", {}).get(name), f"{place}.{name}", sent=sent
            )
        for key in ("items", "additionalProperties"):
            if isinstance(was.get(key), dict):
                yield from self.of(was[key], now.get(key), f"{place}[]", sent=sent)


def _resolved(schema, document):
    if "allOf" in schema:
        return _resolved(schema["allOf"][0], document) | {"nullable": schema.get("nullable")}
    name = schema.get("$ref", "").rpartition("/")[2]
    return document["components"]["schemas"][name] if name else schema


def cut_to(old, new):
    """`new` without the keys that `old` lacks."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: cut_to(old[key], value) for key, value in new.items() if key in old}
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        return list(map(cut_to, old, new))
    return new
