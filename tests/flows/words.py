"""Compares a form with its translations."""


def check_form(words, step, *schemas):
    """Assert that a step's texts name the schemas' fields and options, and no more."""
    fields = {
        str(key): field for schema in schemas for key, field in schema.schema.items()
    }
    sections = step.get("sections", {})
    for name, texts in sections.items():
        inner = (
            schema.schema[name].schema for schema in schemas if name in schema.schema
        )
        check_form(words, texts, *inner)
    fields = {
        key: field
        for key, field in fields.items()
        if key not in sections and field.serialize().get("visible", True)
    }
    labels, hints = step.get("data", {}), step.get("data_description", {})
    assert labels.keys() == hints.keys() == fields.keys()
    for field in fields.values():
        # Effects are labelled with the names that the light gives them.
        if {"translation_key", "options"} <= field.config.keys():
            labels = words["selector"][field.config["translation_key"]]["options"]
            for option in field.config["options"]:
                assert (
                    option["value"] if isinstance(option, dict) else option
                ) in labels
