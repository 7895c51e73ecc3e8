from hashlib import blake2b
from typing import Any

from django.db import migrations, models


def fill_digests(apps: Any, schema_editor: Any) -> None:
    takings = apps.get_model("tables", "Takings").objects.using(schema_editor.connection.alias)
    for terms in list(takings.values_list("terms", flat=True).distinct()):
        digest = blake2b(terms.encode(), digest_size=16).hexdigest()
        takings.filter(terms=terms).update(terms_digest=digest)


class Migration(migrations.Migration):
    dependencies = [("tables", "0003_sign_outs_and_removals")]

    operations = [
        migrations.RemoveConstraint(model_name="takings", name="one_line_of_takings"),
        migrations.AddField(
            model_name="takings",
            name="terms_digest",
            field=models.CharField(default="", max_length=32),
        ),
        migrations.RunPython(fill_digests, migrations.RunPython.noop),
        migrations.AddConstraint(
            model_name="takings",
            constraint=models.UniqueConstraint(
                fields=("table", "day", "spot", "bots", "terms_digest"), name="one_line_of_takings"
            ),
        ),
    ]
