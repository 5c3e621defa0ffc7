"""Common given names, which tell which way round a list's full names are written."""

from drives.calc.quantities.alphabets import fold

_SERBIAN = """
Aleksa Aleksandar Aleksandra Ana Anastasija Andrea Andrej Andrija Anđela Anja Biljana Bogdan Bojan
Bojana Boris Branislav Branko Damjan Danica Danijela Danilo Darko David Dejan Dimitrije Dragan
Dragana Dunja Dušan Đorđe Ema Emilija Filip Goran Gordana Igor Ilija Isidora Iva Ivan Ivana Jana
Jasmina Jelena Jovan Jovana Katarina Konstantin Kristina Ksenija Lana Lazar Lena Luka Ljubica Maja
Marija Marijana Marina Marko Mateja Matija Mihailo Mihajlo Mila Milan Milena Milica Miloš Miljan
Mina Mirjana Mirko Miroslav Mladen Nađa Natalija Nataša Nemanja Nenad Nevena Nikola Nikolina Nina
Novak Ognjen Pavle Petar Predrag Relja Sanja Sara Saša Slobodan Snežana Sofija Sonja Srđan Stefan
Strahinja Tamara Tanja Tara Teodora Tijana Una Uroš Vanja Vasilije Veljko Vesna Vladimir Vuk
Vukašin Zoran Željko
"""
_RUSSIAN = """
Александр Алексей Алёна Алина Алиса Алла Анатолий Ангелина Анна Антон Антонина Арина Арсений Артём
Артур Вадим Валентин Валентина Валерий Валерия Варвара Василий Вера Вероника Виктор Виктория Виталий
Владислав Вячеслав Галина Геннадий Георгий Глеб Григорий Даниил Данил Данила Дарья Денис Диана
Дмитрий Ева Евгений Евгения Егор Екатерина Елена Елизавета Илья Ирина Карина Кирилл Кира Лев Леонид
Любовь Людмила Максим Маргарита Марк Матвей Михаил Надежда Наталья Никита Николай Оксана Олег Ольга
Павел Пётр Полина Ринат Роман Руслан Светлана Семён Сергей Софья Станислав Степан Татьяна Тимофей
Тимур Ульяна Фёдор Эдуард Юлия Юрий Яков Ярослав
"""
_OTHERS = """
Adam Ahmed Alex Alexander Alexey Ali Alice Amelia Amy Anastasia Andrew Andrey Anthony Ben Benjamin
Bob Brian Carlos Carol Charles Charlotte Chloe Chris Christopher Daniel Daria Dmitry Edward
Elizabeth Ella Emily Emma Eric Ethan Fatima George Grace Hannah Harry Helen Henry Isabella Jack
Jacob James Jan Jane Jason Jennifer Jessica Joe John Jose Joseph Joshua Juan Julia Kate Kevin Laura
Liam Linda Lisa Lucas Lucy Maria Martin Mary Matthew Max Mia Michael Mikhail Mohamed Mohammed
Muhammad Natalia Nicholas Noah Oliver Olivia Omar Patrick Paul Peter Rachel Richard Robert Ryan Sam
Samuel Sarah Sergey Simon Sofia Sophia Sophie Stephen Steven Susan Thomas Tom Victoria William Yulia
"""

GIVEN_NAMES = frozenset(map(fold, f"{_SERBIAN}{_RUSSIAN}{_OTHERS}".split()))
