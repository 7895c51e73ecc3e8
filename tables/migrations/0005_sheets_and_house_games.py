import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('tables', '0004_takings_by_digest'),
    ]

    operations = [
        migrations.AddField(
            model_name='mark',
            name='guided',
            field=models.BooleanField(db_default=False, default=False),
        ),
        migrations.CreateModel(
            name='HouseGame',
            fields=[
                ('slug', models.SlugField(max_length=30, primary_key=True, serialize=False)),
                ('name', models.CharField(max_length=40)),
                ('game', models.CharField(max_length=30)),
                ('rules', models.TextField()),
                ('withdrawn', models.BooleanField(default=False)),
                ('created', models.DateTimeField(auto_now_add=True)),
                ('author', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tables.player')),
            ],
        ),
        migrations.AddField(
            model_name='table',
            name='house_game',
            field=models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='tables', to='tables.housegame'),
        ),
        migrations.CreateModel(
            name='PublishedSheet',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('sheet_id', models.CharField(max_length=40)),
                ('version', models.PositiveIntegerField()),
                ('text', models.TextField()),
                ('created', models.DateTimeField(auto_now_add=True)),
                ('author', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='+', to='tables.player')),
            ],
        ),
        migrations.AddConstraint(
            model_name='housegame',
            constraint=models.UniqueConstraint(condition=models.Q(('withdrawn', False)), fields=('name',), name='one_house_game_a_name'),
        ),
        migrations.AddConstraint(
            model_name='publishedsheet',
            constraint=models.UniqueConstraint(fields=('sheet_id', 'version'), name='one_sheet_a_version'),
        ),
    ]
